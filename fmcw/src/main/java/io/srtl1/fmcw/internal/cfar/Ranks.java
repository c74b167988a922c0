package io.srtl1.fmcw.internal.cfar;

/** Order statistics, without sorting. */
final class Ranks {
  private Ranks() {}

  /**
   * The value that would be at this index if the first {@code count} were sorted. It moves them.
   */
  static float select(float[] values, int count, int index) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      float pivot = values[index];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          float value = values[i];
          values[i++] = values[j];
          values[j--] = value;
        }
      }
      low = j < index ? i : low;
      high = index < i ? j : high;
    }
    return values[index];
  }
}
