package io.srtl1.fmcw.internal;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Raw frames in order, from a file or from the network. One thread reads them. */
public interface FrameSource extends Closeable {
  /** The next frame, or null after the last. It stays readable until it is released. */
  @Nullable RawFrame next() throws IOException;

  /** False if {@link #next} would have to wait for the radar. */
  default boolean isReady() {
    return true;
  }

  /** About how many frames there are in all, or -1 if they have no end. */
  long expected();
}
