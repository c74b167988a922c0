package io.srtl1.radar.internal.points;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The frames of one format of point cloud, in order and in bounded memory. */
public interface CloudReader extends Closeable {
  /** The next frame, or null after the last. */
  @Nullable CloudFrame next() throws IOException;

  /** What the board was set to, if the file has said so yet. */
  default DemoConfig config() {
    return DemoConfig.UNKNOWN;
  }
}
