package io.srtl1.radar.internal.points;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.srtl1.formats.internal.JsonRecords;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of point cloud, told by their first bytes. */
public enum CloudFormat {
  DEMO_STREAM,
  REPLAY,
  JSON_LINES,
  PLY,
  /** Other JSON, or nothing at all. It may be detection events. */
  NONE,
  /** Anything else. Only its header can tell whether it holds points. */
  TABLE;

  /** A stream may begin in the middle of a frame with heat maps. */
  private static final int START_BYTES = 1 << 18;

  private static final Pattern KEY =
      Pattern.compile("[\"'](points|frameData|cfg|detections)[\"']\\s*:");

  /** That of the first part. */
  public static CloudFormat of(List<Path> parts) throws IOException {
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(parts.get(0)))) {
      return of(in);
    }
  }

  /** Reads no further than it must, since a pipe may be slow, and goes back to the start. */
  public static CloudFormat of(BufferedInputStream in) throws IOException {
    in.mark(START_BYTES);
    byte[] start = new byte[START_BYTES];
    CloudFormat format = null;
    for (int length = 0; format == null; ) {
      int read = in.read(start, length, START_BYTES - length);
      length += Math.max(0, read);
      format = of(new String(start, 0, length, ISO_8859_1), read <= 0);
    }
    in.reset();
    return format;
  }

  private static @Nullable CloudFormat of(String start, boolean isAll) {
    if (start.contains(DemoStream.MAGIC)) {
      return DEMO_STREAM;
    } else if (start.startsWith("ply\n") || start.startsWith("ply\r")) {
      return PLY;
    } else if (!JsonRecords.startIn(start)) {
      return !isAll ? null : start.isBlank() ? NONE : TABLE;
    }
    Matcher key = KEY.matcher(start.replace("\0", ""));
    if (!key.find()) {
      return isAll ? NONE : null;
    }
    return switch (key.group(1)) {
      case "points" -> JSON_LINES;
      case "detections" -> NONE;
      default -> REPLAY;
    };
  }
}
