package io.srtl1.core.internal.kernel;

import static io.srtl1.core.internal.kernel.PanelMatrix.WIDTH;

/** The plain twin. */
final class ScalarFitKernels implements FitKernels {
  @Override
  public void cubic(
      PanelMatrix coefficients, float t, float rate, ComplexFloats value, ComplexFloats slope) {
    for (int j = 0; j < value.re().length; j++) {
      int at = coefficients.index(0, j);
      cubic(coefficients.data, at, t, rate, value.re(), slope.re(), j);
      cubic(coefficients.data, at + WIDTH, t, rate, value.im(), slope.im(), j);
    }
  }

  private static void cubic(
      float[] data, int at, float t, float rate, float[] value, float[] slope, int j) {
    float c1 = data[at + 2 * WIDTH];
    float c2 = data[at + 4 * WIDTH];
    float c3 = data[at + 6 * WIDTH];
    value[j] = data[at] + t * c1 + t * t * c2 + t * t * t * c3;
    slope[j] = rate * c1 + 2 * t * rate * c2 + 3 * t * t * rate * c3;
  }

  @Override
  public void gram(ComplexFloats[] vectors, PanelMatrix columns, int size, PanelMatrix table) {
    for (int i = 0; i < size; i++) {
      ComplexFloats a = vectors[i];
      for (int j = 0; j <= i; j++) {
        ComplexFloats b = vectors[j];
        float re = 0;
        float im = 0;
        for (int m = 0; m < columns.rows; m++) {
          re += a.re()[m] * b.re()[m] + a.im()[m] * b.im()[m];
          im += a.im()[m] * b.re()[m] - a.re()[m] * b.im()[m];
        }
        table.set(i, j, re, im);
      }
    }
    table.mirror(size, 1);
  }

  @Override
  public void reducePivot(PanelMatrix table, PanelMatrix multipliers, int k, int columns) {
    for (int i = 0; i < columns; i++) {
      multipliers.set(k, i, table.re(k, i), -table.im(k, i));
      reduce(multipliers, k, i, k, table);
      reduce(table, k, i, k, multipliers);
    }
  }

  @Override
  public void scale(PanelMatrix table, int row, int columns, float scale) {
    for (int j = 0; j < columns; j++) {
      table.set(row, j, scale * table.re(row, j), scale * table.im(row, j));
    }
  }

  @Override
  public void reduceRow(
      PanelMatrix table, PanelMatrix multipliers, int row, int steps, int from, int columns) {
    for (int j = from & -WIDTH; j < columns; j++) {
      reduce(table, row, j, steps, multipliers);
    }
  }

  /** matrix(row, column) -= weights(j, row) matrix(j, column), for each j below the steps. */
  private static void reduce(
      PanelMatrix matrix, int row, int column, int steps, PanelMatrix weights) {
    float[] p = matrix.data;
    float[] w = weights.data;
    float re = matrix.re(row, column);
    float im = matrix.im(row, column);
    int pColumn = matrix.index(0, column);
    int wColumn = weights.index(0, row);
    for (int j = 0; j < steps; j++) {
      int pAt = pColumn + j * 2 * WIDTH;
      int wAt = wColumn + j * 2 * WIDTH;
      re -= w[wAt] * p[pAt] - w[wAt + WIDTH] * p[pAt + WIDTH];
      im -= w[wAt] * p[pAt + WIDTH] + w[wAt + WIDTH] * p[pAt];
    }
    matrix.set(row, column, re, im);
  }

  @Override
  public void eliminateAbove(PanelMatrix table, int k, int columns) {
    float[] data = table.data;
    for (int i = 0; i < k; i++) {
      float re = table.re(i, k);
      float im = table.im(i, k);
      int toPivot = (k - i) * 2 * WIDTH;
      for (int j = 0; j < columns; j++) {
        int at = table.index(i, j);
        data[at] -= re * data[at + toPivot] - im * data[at + toPivot + WIDTH];
        data[at + WIDTH] -= re * data[at + toPivot + WIDTH] + im * data[at + toPivot];
      }
    }
  }
}
