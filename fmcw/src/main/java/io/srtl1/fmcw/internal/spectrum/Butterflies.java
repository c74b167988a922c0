package io.srtl1.fmcw.internal.spectrum;

import io.srtl1.core.internal.Simd;

/** The FFT's inner loop, in a SIMD and a scalar twin. Both give the same bits. */
interface Butterflies {
  /** The faster twin that this JVM can run. */
  static Butterflies best() {
    return Simd.isUsable() ? new SimdButterflies() : new ScalarButterflies();
  }

  /**
   * Two stages of radix 2, on the rows a, b, c and d that start at this row and lie a step apart.
   * The butterfly (x, y; w) makes x + y and (x - y) w of its rows, and this does
   *
   * <pre>(a, c; w)  (b, d; -j w)  and then  (a, b; w^2)  (c, d; w^2)</pre>
   *
   * It may also change the rest of the rows, up to a multiple of {@link Rows#LINE}.
   */
  void radix4(float[][] re, float[][] im, int columns, int row, int step, Twiddle w);

  /** Re and im of w, and of its square. */
  record Twiddle(float re, float im, float squareRe, float squareIm) {}
}
