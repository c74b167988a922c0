package io.srtl1.radar.internal.points;

import static java.util.Objects.requireNonNull;

import io.srtl1.formats.internal.CsvNumber;
import io.srtl1.formats.internal.CsvRowReader;
import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.Timestamps;
import io.srtl1.schemas.CloudPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * ASCII PLY, as {@code points} and {@code solve} print it. The first lists its frames in comments,
 * as "frame NUMBER POINTS [TIME]", so that times and empty frames are kept. "unknown PROPERTY" says
 * that its zeros were not measured.
 */
public final class PlyPoints implements CloudReader {
  private final Path file;
  private final CsvRowReader comments;
  private final CsvRowReader body;
  private final List<String> properties = new ArrayList<>();
  private boolean listsFrames;
  private long left;
  private @Nullable CsvRow vertex;

  /** Messages call the file by this name. */
  public PlyPoints(Path file, Path name) throws IOException {
    this.file = name;
    comments = new CsvRowReader(file, ' ');
    body = new CsvRowReader(file, ' ');
  }

  @Override
  public @Nullable CloudFrame next() {
    if (properties.isEmpty()) {
      readHeader();
      advance();
    }
    return listsFrames ? listedFrame() : vertex == null ? null : frameOfOneNumber();
  }

  @Override
  public void close() throws IOException {
    try (comments) {
      body.close();
    }
  }

  private void readHeader() {
    String element = "";
    Set<String> unknown = new HashSet<>();
    for (CsvRow row = body.next(); !endsHeader(row); row = body.next()) {
      CsvRow line = requireNonNull(row);
      listsFrames |= isFrame(line);
      if (line.cell(0).equals("comment") && line.cell(1).equals("unknown")) {
        unknown.add(line.cell(2));
      }
      if (line.cell(0).equals("format") && !line.cell(1).equals("ascii")) {
        throw Refusal.of(file, "is binary PLY; save it as ASCII.");
      } else if (line.cell(0).equals("element")) {
        left = element.isEmpty() ? whole(line, 2) : left;
        element += line.cell(1);
      } else if (line.cell(0).equals("property") && element.equals("vertex")) {
        properties.add(unknown.contains(line.cell(2)) ? "" : line.cell(2));
      }
    }
    if (!properties.containsAll(List.of("x", "y", "z"))) {
      throw Refusal.of(file, "does not start with vertices that have x, y and z.");
    }
  }

  private @Nullable CloudFrame listedFrame() {
    CsvRow line = comments.next();
    while (!endsHeader(line) && !isFrame(requireNonNull(line))) {
      line = comments.next();
    }
    if (line == null || endsHeader(line)) {
      listsFrames = false;
      return next();
    }
    List<CloudPoint> points = new ArrayList<>();
    for (long count = whole(line, 3); count > 0; count--) {
      take(points);
    }
    return new CloudFrame(null, whole(line, 2), Timestamps.parse(line.cell(4)), points);
  }

  private CloudFrame frameOfOneNumber() {
    long number = (long) value("frame");
    List<CloudPoint> points = new ArrayList<>();
    while (vertex != null && (long) value("frame") == number) {
      take(points);
    }
    return new CloudFrame(null, number, null, points);
  }

  private void take(List<CloudPoint> points) {
    if (vertex == null) {
      throw Refusal.of(file, "has fewer vertices than its comments give to its frames.");
    }
    CloudFrame.add(
        points,
        CloudFrame.point(value("x"), value("y"), value("z"), value("velocity"), value("snr")),
        file);
    advance();
  }

  private void advance() {
    vertex = left > 0 ? body.next() : null;
    if (vertex == null && left > 0) {
      throw Refusal.of(file, "is cut short: %s of its vertices are missing.", left);
    }
    left--;
  }

  private double value(String property) {
    int column = properties.indexOf(property);
    return column < 0 ? Double.NaN : number(requireNonNull(vertex), column);
  }

  private long whole(CsvRow row, int column) {
    return (long) number(row, column);
  }

  private double number(CsvRow row, int column) {
    CsvNumber number = CsvNumber.parse(row.cell(column));
    if (number == null) {
      throw Refusal.of(
          file,
          "has %s on line %s, where a number must be.",
          Refusal.quote(row.cell(column)),
          row.number());
    }
    return number.re();
  }

  private static boolean isFrame(CsvRow line) {
    return line.cell(0).equals("comment")
        && line.cell(1).equals("frame")
        && line.cell(3).matches("\\d+");
  }

  private static boolean endsHeader(@Nullable CsvRow line) {
    return line == null || line.cell(0).equals("end_header");
  }
}
