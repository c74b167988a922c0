package io.srtl1.fmcw.internal.kernel;

/**
 * Loops over rows of floats that need no SIMD twin.
 *
 * <p>HotSpot turns a loop into SIMD code if all its arrays have the same index, so keep them that
 * way. Each column is computed on its own, which gives the same bits at any vector width.
 */
public final class Rows {
  /** Floats in a cache line, and in an array's header. */
  static final int LINE = 16;

  private static final int HEADER = 4;

  private Rows() {}

  /** Rows that are padded to whole cache lines, so that aligning a loop to one aligns it to all. */
  public static float[][] allocate(int rows, int columns) {
    return new float[rows][(columns + LINE - 1) / LINE * LINE + LINE - HEADER];
  }

  public static void multiply(float[] row, float[] weights, float factor) {
    for (int i = 0; i < weights.length; i++) {
      row[i] *= weights[i] * factor;
    }
  }

  public static void addTimes(float[] row, float factor, int columns, float[] sum) {
    for (int i = 0; i < columns; i++) {
      sum[i] += factor * row[i];
    }
  }

  public static void addPower(float[] re, float[] im, int columns, float[] sum) {
    for (int i = 0; i < columns; i++) {
      sum[i] += re[i] * re[i] + im[i] * im[i];
    }
  }

  /** {@code to[n][at + k] = from[k][first + n]}, for each row k and each n below the count. */
  public static void transpose(float[][] from, int first, int count, float[][] to, int at) {
    int k = 0;
    for (; k + 8 <= from.length; k += 8) {
      transposeEight(from, k, first, count, to, at + k);
    }
    for (; k < from.length; k++) {
      for (int n = 0; n < count; n++) {
        to[n][at + k] = from[k][first + n];
      }
    }
  }

  /** No SIMD code comes of this one. Eight rows are as many as the registers hold. */
  private static void transposeEight(
      float[][] from, int k, int first, int count, float[][] to, int at) {
    float[] a = from[k];
    float[] b = from[k + 1];
    float[] c = from[k + 2];
    float[] d = from[k + 3];
    float[] e = from[k + 4];
    float[] f = from[k + 5];
    float[] g = from[k + 6];
    float[] h = from[k + 7];
    for (int i = first; i < first + count; i++) {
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
}
