package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.kernel.DoublePanels;
import io.srtl1.core.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * ADMM's x update in float64, with one dense product where Algorithm 2 has four. Immutable.
 *
 * <p>With mu = rho2 / rho1, the x that minimises ||E x - b||^2 + mu ||x - w||^2 is
 *
 * <pre>x = w + E^H t,   t = (b - E w) / (Sigma^2 + mu),   and then E x = b - mu t.</pre>
 */
final class LowRankInverse {
  private final double mu;
  private final double[] gains;
  private final int atoms;
  private final DoublePanels adjoint;
  private final DoublePanels transpose;

  LowRankInverse(Factorisation factors, double mu) {
    this.mu = mu;
    gains = new double[factors.elements()];
    Arrays.setAll(gains, m -> 1 / (factors.squaredSingularValue(m) + mu));
    atoms = factors.size();
    adjoint = new DoublePanels(gains.length, atoms);
    transpose = new DoublePanels(atoms, gains.length);
    for (int n = 0; n < atoms; n++) {
      adjoint.setAdjointColumn(n, factors.atom(n));
      transpose.setRow(n, factors.atom(n));
    }
  }

  /**
   * Finds t and E x, in place.
   *
   * @param b comes in as b and leaves as E x
   * @param ew comes in as E w and leaves as t
   */
  void apply(ComplexVector b, ComplexVector ew) {
    for (int m = 0; m < gains.length; m++) {
      ew.set(m, gains[m] * (b.re()[m] - ew.re()[m]), gains[m] * (b.im()[m] - ew.im()[m]));
    }
    b.add(-mu, ew);
  }

  /** out = E^H t, which is x - w. */
  void correlate(ComplexVector t, ComplexVector out) {
    adjoint.combine(atoms, t, out);
  }

  /** out = E v. */
  void synthesise(ComplexVector v, ComplexVector out) {
    transpose.combine(gains.length, v, out);
  }

  /** The same for a sparse v, which holds values(i) at support(i), for i below the count. */
  void synthesise(int[] support, int count, ComplexVector values, ComplexVector out) {
    Kernels.best().combine(transpose, support, count, gains.length, values, out);
  }
}
