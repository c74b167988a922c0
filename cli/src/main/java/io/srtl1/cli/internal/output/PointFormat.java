package io.srtl1.cli.internal.output;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways to print a board's points. Each keeps every digit, and the frames with no points. */
public enum PointFormat {
  /** A line for each frame. What is not known has no key. */
  JSONL,
  /**
   * A row for each point, or for a frame with none. Its last column tells repeated frames apart.
   */
  CSV,
  /** A line for each point. {@link PlyCloud} gives it its header. */
  PLY;

  /** What comes once, before the frames. */
  public String header() {
    return this == CSV ? "frame,capturedAt,xM,yM,zM,radialVelocityMps,snrDb,rowInFrame\n" : "";
  }

  public String format(PointCloud cloud, boolean hasTime) {
    TextBuffer out = new TextBuffer();
    switch (this) {
      case JSONL -> json(cloud, hasTime, out);
      case CSV -> csv(cloud, hasTime, out);
      case PLY -> ply(cloud, out);
    }
    return out.toString();
  }

  /** A JSON line that also names the sensor, as a topic's or a recording's clouds need. */
  public static String jsonWithSensor(PointCloud cloud) {
    String sensor = new String(JsonStringEncoder.getInstance().quoteAsString(cloud.getSensorId()));
    String line = JSONL.format(cloud, !cloud.getCapturedAt().equals(Instant.EPOCH));
    return "{\"sensorId\":\"%s\",\"sequence\":%s,%s"
        .formatted(sensor, cloud.getSequence(), line.substring(1));
  }

  /** With no number of its own, a frame has its sequence. */
  static long frame(PointCloud cloud) {
    return requireNonNullElse(cloud.getFrame(), cloud.getSequence());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static void json(PointCloud cloud, boolean hasTime, TextBuffer out) {
    out.append("{\"frame\":").append(frame(cloud));
    if (hasTime) {
      out.append(",\"capturedAt\":\"").append(cloud.getCapturedAt()).append('"');
    }
    out.append(",\"points\":[");
    String start = "{\"xM\":";
    for (CloudPoint point : cloud.getPoints()) {
      out.append(start).significant(point.getXM());
      out.append(",\"yM\":").significant(point.getYM());
      out.append(",\"zM\":").significant(point.getZM());
      append(",\"radialVelocityMps\":", point.getRadialVelocityMps(), "", out);
      append(",\"snrDb\":", point.getSnrDb(), "", out);
      out.append('}');
      start = ",{\"xM\":";
    }
    out.append("]}\n");
  }

  private static void csv(PointCloud cloud, boolean hasTime, TextBuffer out) {
    String shared = frame(cloud) + "," + (hasTime ? cloud.getCapturedAt() : "") + ",";
    if (cloud.getPoints().isEmpty()) {
      out.append(shared).append(",,,,,0\n");
    }
    long row = 0;
    for (CloudPoint point : cloud.getPoints()) {
      values(point, ",", ",", out.append(shared));
      out.append(',').append(row++).append('\n');
    }
  }

  private static void ply(PointCloud cloud, TextBuffer out) {
    for (CloudPoint point : cloud.getPoints()) {
      values(point, " ", " 0", out);
      out.append(' ').append(frame(cloud)).append('\n');
    }
  }

  private static void values(CloudPoint point, String separator, String unknown, TextBuffer out) {
    out.significant(point.getXM()).append(separator).significant(point.getYM());
    out.append(separator).significant(point.getZM());
    append(separator, point.getRadialVelocityMps(), unknown, out);
    append(separator, point.getSnrDb(), unknown, out);
  }

  private static void append(String before, @Nullable Float value, String unknown, TextBuffer out) {
    if (value == null) {
      out.append(unknown);
    } else {
      out.append(before).significant(value);
    }
  }
}
