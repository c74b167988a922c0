package io.srtl1.fmcw.internal.kernel;

/**
 * Loops over rows of floats that need no SIMD twin.
 *
 * <p>HotSpot turns a loop into SIMD code if all its arrays have the same index, so keep them that
 * way. Each column is computed on its own, which gives the same bits at any vector width.
 */
public final class RowLoops {
  /** Floats in a cache line, and in an array's header. */
  static final int LINE = 16;

  private static final int HEADER = 4;

  private RowLoops() {}

  /** Rows that are padded to whole cache lines, so that aligning a loop to one aligns it to all. */
  public static float[][] allocate(int rows, int columns) {
    return new float[rows][(columns + LINE - 1) / LINE * LINE + LINE - HEADER];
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
}
