package io.srtl1.fmcw.internal.kernel;

import io.srtl1.core.internal.Simd;

/**
 * The inner loops that HotSpot does not vectorise well, in a SIMD and a scalar twin. Both give the
 * same bits.
 */
public interface RowKernels {
  /** The faster twin that this JVM can run. */
  static RowKernels best() {
    return Simd.isUsable() ? new SimdRowKernels() : new ScalarRowKernels();
  }

  /**
   * Two stages of radix 2, on the rows a, b, c and d that start at this row and lie a step apart.
   * The butterfly (x, y; w) makes x + y and (x - y) w of its rows, and this does
   *
   * <pre>(a, c; w)  (b, d; -j w)  and then  (a, b; w^2)  (c, d; w^2)</pre>
   *
   * The rows must come from {@link RowLoops#allocate}. Their columns past these may change too.
   */
  void radix4(float[][] re, float[][] im, int columns, int row, int step, Twiddle w);

  /** The last {@link #radix4}, with step 1 and w = 1. It only adds each row's power to its sum. */
  void addPowerOfRadix4(float[][] re, float[][] im, int columns, int row, float[][] sums);

  /**
   * Multiplies each column by its weight and the factor, and returns the largest size that a value
   * had before. All three rows must come from {@link RowLoops#allocate}.
   */
  float window(float[] re, float[] im, int columns, float[] weights, float factor);

  /**
   * Each long holds four words, from its low end: two for the first row, and two for the second.
   * Their low bits are a count in two's complement.
   */
  void splitPairs(long[] words, int bits, float[] first, float[] second);

  /** {@code to[n][at + k] = from[k][first + n]}, for each row k and each n below the count. */
  void transpose(float[][] from, int first, int count, float[][] to, int at);

  /** Re and im of w, and of its square. */
  record Twiddle(float re, float im, float squareRe, float squareIm) {}
}
