package io.srtl1.fmcw.internal;

/** A frame's ADC counts, wherever and however they are stored. */
@FunctionalInterface
public interface Samples {
  /** Writes one loop, channel after channel. Real samples get an {@code im} of 0. */
  void copyLoop(int loop, float[] re, float[] im);
}
