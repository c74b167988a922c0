package io.srtl1.core.internal.kernel;

import io.srtl1.core.internal.ComplexVector;

/**
 * The inner loops, in a SIMD and a scalar twin. None allocates, and each gives the same bits
 * whether it is interpreted or compiled. They work on whole panels, so they may also write the
 * padding after the columns asked for.
 */
public interface Kernels {
  /** The faster twin that this JVM can run. */
  static Kernels best() {
    return KernelChoice.KERNELS;
  }

  /** Which twin {@link #best} is, and why. */
  static String describeBest() {
    return KernelChoice.DESCRIPTION;
  }

  /** The columns in a panel that suit this twin: a power of two. */
  int panelWidth();

  /** out(j) = sum over i of weights(i) matrix(i, j), up to the end of the last column's panel. */
  void combine(PanelMatrix matrix, int rows, int columns, ComplexFloats weights, ComplexFloats out);

  /** The same, where weights(i) goes with row rows(i), for i below the count. */
  void combine(
      PanelMatrix matrix,
      int[] rows,
      int count,
      int columns,
      ComplexFloats weights,
      ComplexFloats out);

  /** That in float64. */
  void combine(
      DoublePanels matrix,
      int[] rows,
      int count,
      int columns,
      ComplexVector weights,
      ComplexVector out);

  /** The first of these, over all the rows of a matrix of pairs. */
  void combine(PairPanels matrix, int columns, ComplexFloats weights, ComplexFloats out);

  /**
   * Lists the entries whose squared modulus passes the limit, in order, and returns how many. The
   * padding must hold zeros.
   */
  int listAbove(ComplexFloats values, float limit, int[] list);

  /**
   * The dense half of a relaxed ADMM iteration, on the real or on the imaginary parts:
   *
   * <pre>
   * t = (y + (2 f - 1) q - E p + Sigma^2 s) / (Sigma^2 + mu)     the low-rank inverse
   * s = s + r (t - s)
   * q = (1 - r (1 - f)) q - r mu t
   * </pre>
   */
  void invert(Inversion inversion, float f, float[] y, float[] ep, float[] s, float[] q);

  /**
   * The per-atom half of a relaxed ADMM iteration. With r the relaxation and b the concavity:
   *
   * <pre>
   * z      = S(correlation + carry; threshold)             the soft threshold
   * g      = threshold b (2 + b |z|) / (1 + b |z|)^2 z     2 grad g / rho2
   * d      = carry - z                                     the sparse part of u2
   * source = z + g - d
   * carry  = z + r g + (1 - r) d
   * </pre>
   */
  void shrink(
      Shrinkage shrinkage,
      int atoms,
      ComplexFloats correlation,
      ComplexFloats carry,
      ComplexFloats z,
      ComplexFloats source);

  /**
   * The per-atom lines of the paper's Algorithm 2, in float64:
   *
   * <pre>
   * x  = correlation + (z2 - u2 + gradient) / (1 + ridge)
   * z2 = S(x + u2; threshold)
   * u2 = u2 + x - z2
   * </pre>
   */
  void shrink(AtomState state, int atoms, double threshold, double ridge);
}
