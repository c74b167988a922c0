package io.srtl1.core.internal.kernel;

import io.srtl1.core.internal.ComplexVector;
import java.util.stream.IntStream;

/** A complex float64 matrix, laid out as a {@link PanelMatrix} is. */
public final class DoublePanels {
  /** Columns in a panel. */
  static final int WIDTH = PanelMatrix.WIDTH / 2;

  final double[] data;
  private final int[] everyRow;

  public DoublePanels(int rows, int columns) {
    data = new double[2 * rows * padded(columns)];
    everyRow = IntStream.range(0, rows).toArray();
  }

  /** A vector of zeros that has room for whole panels, as the kernels need. */
  public static ComplexVector vector(int length) {
    return new ComplexVector(padded(length));
  }

  private static int padded(int length) {
    return (length + WIDTH - 1) & -WIDTH;
  }

  /** Where an entry's real part lies. Its imaginary part lies {@link #WIDTH} further on. */
  int index(int row, int column) {
    return 2 * ((column & -WIDTH) * everyRow.length + row * WIDTH) + (column & (WIDTH - 1));
  }

  public void setRow(int row, ComplexVector values) {
    for (int column = 0; column < values.length(); column++) {
      data[index(row, column)] = values.re()[column];
      data[index(row, column) + WIDTH] = values.im()[column];
    }
  }

  /** Stores conj(values) as a column, so that {@link #combine} gives values^H weights. */
  public void setAdjointColumn(int column, ComplexVector values) {
    for (int row = 0, at = index(0, column); row < everyRow.length; row++, at += 2 * WIDTH) {
      data[at] = values.re()[row];
      data[at + WIDTH] = -values.im()[row];
    }
  }

  /** out(j) = sum over every row i of weights(i) this(i, j). */
  public void combine(int columns, ComplexVector weights, ComplexVector out) {
    Kernels.best().combine(this, everyRow, everyRow.length, columns, weights, out);
  }
}
