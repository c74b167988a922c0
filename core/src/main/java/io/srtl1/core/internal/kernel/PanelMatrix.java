package io.srtl1.core.internal.kernel;

/**
 * A complex float32 matrix, laid out in the order that the kernels read it.
 *
 * <p>Columns are cut into panels two SIMD vectors wide. A panel holds, row after row, its real
 * parts and then its imaginary parts. A product thus streams through memory once, with its sums in
 * registers, and never adds across lanes.
 */
public final class PanelMatrix {
  /** Columns in a panel. */
  static final int WIDTH = Kernels.best().panelWidth();

  final float[] data;
  final int rows;

  public PanelMatrix(int rows, int columns) {
    this.rows = rows;
    data = new float[2 * rows * padded(columns)];
  }

  /** The length rounded up to whole panels. */
  public static int padded(int length) {
    return (length + WIDTH - 1) & -WIDTH;
  }

  /** Where an entry's real part lies. Its imaginary part lies {@link #WIDTH} further on. */
  int index(int row, int column) {
    return 2 * ((column & -WIDTH) * rows + row * WIDTH) + (column & (WIDTH - 1));
  }

  public float re(int row, int column) {
    return data[index(row, column)];
  }

  public float im(int row, int column) {
    return data[index(row, column) + WIDTH];
  }

  public void set(int row, int column, float re, float im) {
    int at = index(row, column);
    data[at] = re;
    data[at + WIDTH] = im;
  }

  /** Fills the panels that hold a row's first columns. */
  public void setRow(int row, ComplexFloats values, int columns) {
    for (int column = 0; column < columns; column += WIDTH) {
      int at = index(row, column);
      System.arraycopy(values.re(), column, data, at, WIDTH);
      System.arraycopy(values.im(), column, data, at + WIDTH, WIDTH);
    }
  }

  /**
   * Completes a Hermitian corner whose rows were each set as far as their diagonal, in strips of
   * this many columns.
   */
  void mirror(int size, int strip) {
    for (int column = strip; column < size; column++) {
      reflect(column, column & -strip);
    }
  }

  /** Stores conj(values) as a column, so that {@link Kernels#combine} gives values^H weights. */
  public void setAdjointColumn(int column, ComplexFloats values) {
    float[] re = values.re();
    float[] im = values.im();
    for (int row = 0, at = index(0, column); row < rows; row++, at += 2 * WIDTH) {
      data[at] = re[row];
      data[at + WIDTH] = -im[row];
    }
  }

  /** Copies the start of row k, conjugated, into column k. */
  private void reflect(int k, int length) {
    for (int first = 0; first < length; first += WIDTH) {
      int from = index(k, first);
      int to = index(first, k);
      int count = Math.min(WIDTH, length - first);
      for (int i = 0; i < count; i++) {
        data[to + 2 * WIDTH * i] = data[from + i];
        data[to + 2 * WIDTH * i + WIDTH] = -data[from + i + WIDTH];
      }
    }
  }
}
