package io.srtl1.fmcw.internal.spectrum;

import java.util.Arrays;

/** Counts the values that are at the ADC's full scale. For one thread. */
final class Clipping {
  private final float fullScale;
  private final float[] safe;
  private final float[] raised;

  Clipping(int adcBits, int columns) {
    fullScale = (1 << (adcBits - 1)) - 1;
    safe = new float[columns];
    raised = new float[columns];
    Arrays.fill(safe, (fullScale - 1) * (fullScale - 1));
  }

  int count(float[] re, float[] im) {
    return isSafe(re, im) ? 0 : count(re) + count(im);
  }

  /**
   * Most rows are far from full scale, which this shows in SIMD code. Counting does not get any.
   */
  private boolean isSafe(float[] re, float[] im) {
    for (int i = 0; i < safe.length; i++) {
      raised[i] = Math.max(safe[i], re[i] * re[i] + im[i] * im[i]);
    }
    return Arrays.equals(raised, safe);
  }

  /** A value far past full scale is in some other unit than counts, and is not clipped. */
  private int count(float[] values) {
    int count = 0;
    for (int i = 0; i < safe.length; i++) {
      if (Math.abs(values[i]) >= fullScale && Math.abs(values[i]) <= fullScale + 1) {
        count++;
      }
    }
    return count;
  }
}
