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
  public void addPowerOfRadix4(float[][] re, float[][] im, int columns, int row, float[][] sums) {
    radix4(re, im, columns, row, 1, new Twiddle(1, 0, 1, 0));
    for (int k = row; k < row + 4; k++) {
      RowLoops.addPower(re[k], im[k], columns, sums[k]);
    }
  }

  @Override
  public float window(float[] re, float[] im, int columns, float[] weights, float factor) {
    int largest = 0;
    for (int i = 0; i < columns; i++) {
      largest = Math.max(largest, Math.max(sizeBits(re[i]), sizeBits(im[i])));
    }
    for (int i = 0; i < columns; i++) {
      re[i] *= weights[i] * factor;
      im[i] *= weights[i] * factor;
    }
    return Float.intBitsToFloat(largest);
  }

  /** They have the order of the sizes, and integers are compared faster. */
  private static int sizeBits(float value) {
    return Float.floatToRawIntBits(value) & Integer.MAX_VALUE;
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

  @Override
  public void transpose(float[][] from, int first, int count, float[][] to, int at) {
    int k = 0;
    for (; k + 8 <= from.length; k += 8) {
      transposeEight(from, k, first, 0, count, to, at + k);
    }
    for (; k < from.length; k++) {
      for (int n = 0; n < count; n++) {
        to[n][at + k] = from[k][first + n];
      }
    }
  }

  /** Rows k to k + 7, which are as many as the registers hold, for n from start to end. */
  static void transposeEight(
      float[][] from, int k, int first, int start, int end, float[][] to, int at) {
    float[] a = from[k];
    float[] b = from[k + 1];
    float[] c = from[k + 2];
    float[] d = from[k + 3];
    float[] e = from[k + 4];
    float[] f = from[k + 5];
    float[] g = from[k + 6];
    float[] h = from[k + 7];
    for (int i = first + start; i < first + end; i++) {
      float[] row = to[i - first];
      row[at + 7] = h[i];
      row[at] = a[i];
      row[at + 1] = b[i];
      row[at + 2] = c[i];
      row[at + 3] = d[i];
      row[at + 4] = e[i];
      row[at + 5] = f[i];
      row[at + 6] = g[i];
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
