package io.srtl1.fmcw.internal;

/** A frame's ADC counts, wherever and however they are stored. */
@FunctionalInterface
public interface AdcSamples {
  /**
   * Writes one loop, channel after channel, at the start of the arrays. Real samples get an {@code
   * im} of 0.
   */
  void copyLoop(int loop, float[] re, float[] im);

  /** Says, once, that they will not be read again. A later frame may then take their memory. */
  default void release() {}
}
