package io.srtl1.core.internal.sparse;

/**
 * How a sparse solver ended. The residuals are shares of the snapshot's norm.
 *
 * @param objective loss plus penalty, over that of x = 0
 * @param primalResidual how far the last iterate is from meeting ADMM's constraints
 * @param dualResidual how far x moved in the last step
 */
public record Convergence(double objective, double primalResidual, double dualResidual) {
  /** For x = 0, taken without an iteration. */
  public static final Convergence EMPTY = new Convergence(1, 0, 0);

  /** From the energies of y, of y - D x, of the constraints' gap and of the last step. */
  static Convergence of(
      Admm admm, Solution solution, double y, double residual, double gap, double step) {
    double penalty = admm.penalty().value(solution);
    double objective =
        admm.loss() == Admm.Loss.ROOT
            ? (Math.sqrt(residual) + penalty) / Math.sqrt(y)
            : (residual + 2 * penalty) / y;
    return new Convergence(objective, Math.sqrt(gap / y), Math.sqrt(step / y));
  }
}
