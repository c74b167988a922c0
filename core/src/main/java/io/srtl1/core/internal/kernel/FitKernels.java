package io.srtl1.core.internal.kernel;

/**
 * The inner loops of a least-squares fit off the grid. They are twins, on the terms of {@link
 * Kernels}.
 *
 * <p>In Gauss-Jordan elimination, step j takes multiplier(i, j) times pivot row j from each row i.
 * Here a row takes all its steps at once, so that it stays in registers. For that, column j is kept
 * as row j of a second matrix: the multipliers.
 */
public interface FitKernels {
  /** The twin that goes with {@link Kernels#best}. */
  static FitKernels best() {
    return KernelChoice.FIT_KERNELS;
  }

  /**
   * A cubic and its derivative, where row p of the coefficients multiplies t^p.
   *
   * @param rate the derivative of t
   */
  void cubic(
      PanelMatrix coefficients, float t, float rate, ComplexFloats value, ComplexFloats slope);

  /**
   * table(i, j) = vectors(j)^H vectors(i), for i and j below the size.
   *
   * @param columns the same vectors, as conjugate columns
   */
  void gram(ComplexFloats[] vectors, PanelMatrix columns, int size, PanelMatrix table);

  /**
   * Takes row k and column k of a table that began Hermitian through the steps before k. The column
   * becomes row k of the multipliers.
   */
  void reducePivot(PanelMatrix table, PanelMatrix multipliers, int k, int columns);

  /** Multiplies a row by a number. */
  void scale(PanelMatrix table, int row, int columns, float scale);

  /** Takes a row that is no pivot through this many steps, in the panels of some columns. */
  void reduceRow(
      PanelMatrix table, PanelMatrix multipliers, int row, int steps, int from, int columns);

  /** Takes table(i, k) times row k from each row i above it. */
  void eliminateAbove(PanelMatrix table, int k, int columns);
}
