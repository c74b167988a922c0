package io.srtl1.core.internal.kernel;

import static io.srtl1.core.internal.kernel.PanelMatrix.WIDTH;

/**
 * A complex float32 matrix whose columns are often replaced. It has the panels of a {@link
 * PanelMatrix}, but each entry is one long, with re in its low half. That halves the stores.
 *
 * <p>A panel's row holds its even columns and then its odd ones. So shifts and masks can part the
 * real from the imaginary results, and leave them in order.
 */
public final class PairPanels {
  static final long LOW_HALF = 0xFFFF_FFFFL;

  final long[] data;
  final int rows;

  public PairPanels(int rows, int columns) {
    this.rows = rows;
    data = new long[rows * PanelMatrix.padded(columns)];
  }

  /** conj(values) as a column, so that {@link Kernels#combine} gives values^H weights. */
  public static long[] adjointColumn(ComplexFloats values, int rows) {
    long[] column = new long[rows];
    for (int i = 0; i < rows; i++) {
      long re = Float.floatToRawIntBits(values.re()[i]);
      long im = Float.floatToRawIntBits(-values.im()[i]);
      column[i] = (im << Float.SIZE) | (re & LOW_HALF);
    }
    return column;
  }

  static float re(long entry) {
    return Float.intBitsToFloat((int) entry);
  }

  static float im(long entry) {
    return Float.intBitsToFloat((int) (entry >>> Float.SIZE));
  }

  /** Where a column starts. Each further entry lies {@link PanelMatrix#WIDTH} on. */
  int start(int column) {
    return (column & -WIDTH) * rows + (column & 1) * (WIDTH / 2) + (column & (WIDTH - 1)) / 2;
  }

  public void setColumn(int column, long[] entries) {
    int start = start(column);
    for (int i = 0; i < entries.length; i++) {
      data[start + i * WIDTH] = entries[i];
    }
  }
}
