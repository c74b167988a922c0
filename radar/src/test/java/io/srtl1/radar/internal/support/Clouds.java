package io.srtl1.radar.internal.support;

import io.srtl1.radar.internal.PointInput;
import io.srtl1.schemas.PointCloud;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a point cloud whole, and keeps what was said of it. */
public final class Clouds {
  public static final String REPLAY =
      """
      {"cfg": ["%% a comment\\n", "frameCfg 0 2 96 0 55.00 1 0\\n"], "demo": "3D People Tracking",
       "device": "xWR6843", "data": [%s]}""";

  private final List<String> notices = new ArrayList<>();

  /** An entry of {@link #REPLAY} with one point, 55 ms after the one before. */
  public static String replayEntry(int frame) {
    return """
        {"frameData": {"error": 0, "frameNum": %s, "pointCloud": [[1, 2, 0.5, -0.25, 100, 0, 255]],
         "trackData": [[0, 1]]}, "timestamp": %s.25}"""
        .formatted(frame, 1_700_000_000_000L + 55L * frame);
  }

  public List<PointCloud> read(Path file, @Nullable String columns) throws IOException {
    List<PointCloud> clouds = new ArrayList<>();
    try (PointInput input = open(file, columns)) {
      for (PointCloud cloud = input.next(); cloud != null; cloud = input.next()) {
        clouds.add(cloud);
      }
    }
    return clouds;
  }

  public PointInput open(Path file, @Nullable String columns) throws IOException {
    return PointInput.open(file, new PointInput.Request(columns, null, null, notices::add));
  }

  public String notices() {
    return String.join("\n", notices);
  }
}
