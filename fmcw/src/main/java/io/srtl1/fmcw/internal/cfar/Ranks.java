package io.srtl1.fmcw.internal.cfar;

/**
 * Order statistics of values that are 0 or more, without sorting. Their bits have their order, so
 * they are compared as integers, and with no branch: noise makes a branch unpredictable. For one
 * thread.
 */
final class Ranks {
  private int[] from;
  private int[] to;

  Ranks(int mostValues) {
    from = new int[mostValues];
    to = new int[mostValues];
  }

  /** The value that would be at this index if the first {@code count} were sorted. */
  float select(float[] values, int count, int index) {
    for (int i = 0; i < count; i++) {
      from[i] = Float.floatToRawIntBits(values[i]);
    }
    int low = 0;
    int high = count - 1;
    while (true) {
      int pivot = from[index];
      int below = low;
      int above = high;
      // Each value is written to both ends, and stays at the one that then moves on.
      for (int i = low; i <= high; i++) {
        int value = from[i];
        to[below] = value;
        to[above] = value;
        below += (value - pivot) >>> 31;
        above -= (pivot - value) >>> 31;
      }
      if (index < below) {
        high = below - 1;
      } else if (index > above) {
        low = above + 1;
      } else {
        return Float.intBitsToFloat(pivot);
      }
      int[] spare = from;
      from = to;
      to = spare;
    }
  }
}
