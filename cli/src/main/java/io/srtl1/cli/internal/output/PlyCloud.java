package io.srtl1.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Scan;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.stream.DoubleStream;

/** Points as ASCII PLY. Its header counts them, so they wait in a scratch file until the last. */
public final class PlyCloud implements Closeable {
  private static final String START =
      """
      ply
      format ascii 1.0
      comment metres: x across, y ahead, z up; velocity in m/s away from the radar; snr in dB
      """;

  private static final String ELEMENT =
      """
      element vertex %s
      property float x
      property float y
      property float z
      property float velocity
      property float snr
      property int frame
      end_header
      """;

  private final FileChannel vertices = scratch();
  private final FileChannel comments = scratch();
  private long points;
  private boolean hasClouds;
  private boolean hasSpeeds;
  private boolean hasSnrs;

  public PlyCloud() throws IOException {}

  /** A line for each point that has a position. What is not measured is 0. */
  static void append(Scan<Point> scan, TextBuffer out) {
    for (Point point : scan.items()) {
      Point.Position at = point.position();
      if (at != null) {
        double speed = point.speedMps() == null ? 0 : point.speedMps().value();
        DoubleStream.of(at.x(), at.y(), at.z(), speed, point.snrDb())
            .forEach(value -> out.fixed(Double.isFinite(value) ? value : 0, 4).append(' '));
        out.append(requireNonNullElse(scan.first().frame(), 0L)).append('\n');
      }
    }
  }

  /** Takes lines that {@link #append} has made. */
  public void add(String lines) throws IOException {
    points += lines.lines().count();
    write(lines, vertices);
  }

  /**
   * What vertices cannot hold goes in comments, which viewers pass over and our reader does not.
   */
  public void add(PointCloud cloud, boolean hasTime) throws IOException {
    String time = hasTime ? " " + cloud.getCapturedAt() : "";
    write(
        "comment frame " + PointFormat.frame(cloud) + " " + cloud.getPoints().size() + time + "\n",
        comments);
    add(PointFormat.PLY.format(cloud, hasTime));
    hasClouds = true;
    for (CloudPoint point : cloud.getPoints()) {
      hasSpeeds |= point.getRadialVelocityMps() != null;
      hasSnrs |= point.getSnrDb() != null;
    }
  }

  public long points() {
    return points;
  }

  public void writeTo(Writer out) throws IOException {
    out.write(START);
    out.write(hasClouds && !hasSpeeds ? "comment unknown velocity\n" : "");
    out.write(hasClouds && !hasSnrs ? "comment unknown snr\n" : "");
    Channels.newReader(comments.position(0), UTF_8).transferTo(out);
    out.write(ELEMENT.formatted(points));
    Channels.newReader(vertices.position(0), UTF_8).transferTo(out);
  }

  @Override
  public void close() throws IOException {
    try (comments) {
      vertices.close();
    }
  }

  private static FileChannel scratch() throws IOException {
    return FileChannel.open(Files.createTempFile("srtl1-", ".ply"), READ, WRITE, DELETE_ON_CLOSE);
  }

  private static void write(String text, FileChannel scratch) throws IOException {
    Channels.newOutputStream(scratch).write(text.getBytes(UTF_8));
  }
}
