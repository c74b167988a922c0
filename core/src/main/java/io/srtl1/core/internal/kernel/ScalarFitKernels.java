package io.srtl1.core.internal.kernel;

import static io.srtl1.core.internal.kernel.PanelMatrix.WIDTH;

/** The plain twin. */
final class ScalarFitKernels implements FitKernels {
  @Override
  public void cubic(
      PanelMatrix coefficients,
      int first,
      float t,
      float rate,
      ComplexFloats value,
      ComplexFloats slope) {
    for (int j = 0; j < value.re().length; j++) {
      int at = coefficients.index(first, j);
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
  public void gram(
      ComplexFloats[] vectors, int rows, PanelMatrix columns, int width, PanelMatrix table) {
    for (int i = 0; i < rows; i++) {
      ComplexFloats a = vectors[i];
      for (int j = 0; j <= i && j < width; j++) {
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
    table.mirror(width, 1);
  }

  @Override
  public void eliminate(PanelMatrix matrix, int rows, int columns, int k, float scale) {
    for (int j = 0; j < columns; j++) {
      matrix.set(k, j, scale * matrix.re(k, j), scale * matrix.im(k, j));
    }
    float[] data = matrix.data;
    for (int i = 0; i < rows; i++) {
      float re = matrix.re(i, k);
      float im = matrix.im(i, k);
      int toPivot = matrix.index(k, 0) - matrix.index(i, 0);
      for (int j = 0; j < columns && i != k; j++) {
        int at = matrix.index(i, j);
        data[at] -= re * data[at + toPivot] - im * data[at + toPivot + WIDTH];
        data[at + WIDTH] -= re * data[at + toPivot + WIDTH] + im * data[at + toPivot];
      }
    }
  }
}
