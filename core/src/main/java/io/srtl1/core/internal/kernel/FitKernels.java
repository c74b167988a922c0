package io.srtl1.core.internal.kernel;

/**
 * The inner loops of a least-squares fit off the grid. They are twins, on the terms of {@link
 * Kernels}.
 */
public interface FitKernels {
  /** The twin that goes with {@link Kernels#best}. */
  static FitKernels best() {
    return KernelChoice.FIT_KERNELS;
  }

  /**
   * A cubic and its derivative, where row first + p of the coefficients multiplies t^p.
   *
   * @param rate the derivative of t
   */
  void cubic(
      PanelMatrix coefficients,
      int first,
      float t,
      float rate,
      ComplexFloats value,
      ComplexFloats slope);

  /**
   * table(i, j) = vectors(j)^H vectors(i), for i below the rows and j below the width.
   *
   * @param columns the first of the vectors, as many as the width, as conjugate columns
   */
  void gram(ComplexFloats[] vectors, int rows, PanelMatrix columns, int width, PanelMatrix table);

  /**
   * A step of Gauss-Jordan elimination on the top left corner of the matrix: row k is multiplied by
   * the scale, and then matrix(i, k) times it is taken from each other row i.
   */
  void eliminate(PanelMatrix matrix, int rows, int columns, int k, float scale);
}
