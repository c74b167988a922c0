package io.srtl1.fmcw.internal.kernel;

/** Plain loops. */
final class ScalarRowKernels implements RowKernels {
  @Override
  public void radix4(float[][] re, float[][] im, int columns, int row, int step, Twiddle w) {
    int b = row + step;
    int c = b + step;
    int d = c + step;
    butterfly(re[row], im[row], re[c], im[c], columns, w.re(), w.im());
    butterfly(re[b], im[b], re[d], im[d], columns, w.im(), -w.re());
    butterfly(re[row], im[row], re[b], im[b], columns, w.squareRe(), w.squareIm());
    butterfly(re[c], im[c], re[d], im[d], columns, w.squareRe(), w.squareIm());
  }

  @Override
  public void splitPairs(long[] words, int bits, float[] first, float[] second) {
    splitPairs(words, 0, bits, first, second);
  }

  static void splitPairs(long[] words, int from, int bits, float[] first, float[] second) {
    int unused = 32 - bits;
    for (int i = from; i < words.length; i++) {
      long four = words[i];
      first[2 * i] = ((int) four << unused) >> unused;
      first[2 * i + 1] = ((int) (four >> 16) << unused) >> unused;
      second[2 * i] = ((int) (four >> 32) << unused) >> unused;
      second[2 * i + 1] = ((int) (four >> 48) << unused) >> unused;
    }
  }

  /** HotSpot vectorises a loop of this size, and none that is larger. */
  private static void butterfly(
      float[] xRe, float[] xIm, float[] yRe, float[] yIm, int columns, float wRe, float wIm) {
    for (int i = 0; i < columns; i++) {
      float xr = xRe[i];
      float xi = xIm[i];
      float yr = yRe[i];
      float yi = yIm[i];
      xRe[i] = xr + yr;
      xIm[i] = xi + yi;
      yRe[i] = (xr - yr) * wRe - (xi - yi) * wIm;
      yIm[i] = (xr - yr) * wIm + (xi - yi) * wRe;
    }
  }
}
