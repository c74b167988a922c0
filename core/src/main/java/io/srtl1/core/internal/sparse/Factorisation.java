package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import java.util.stream.IntStream;

/**
 * D = U E, with U unitary and E = Sigma V^H. This is the low-rank inverse of the paper's section
 * 5.2, in a form that never divides by a singular value, so D may have any rank:
 *
 * <pre>(rho1 D^H D + rho2 I)^-1 = (I - E^H (Sigma^2 + rho2 / rho1)^-1 E) / rho2</pre>
 *
 * <p>The solvers turn y by U^H, which keeps every norm, and then work with E alone. Immutable; the
 * vectors that it hands out are shared.
 */
public final class Factorisation {
  private final ComplexVector[] basis;
  private final ComplexVector[] atoms;
  private final double[] squaredSingularValues;

  public Factorisation(Atoms dictionary) {
    basis =
        PrincipalAxes.of(IntStream.range(0, dictionary.size()).mapToObj(dictionary::atom).toList());
    atoms = new ComplexVector[dictionary.size()];
    squaredSingularValues = new double[basis.length];
    for (int n = 0; n < atoms.length; n++) {
      atoms[n] = new ComplexVector(basis.length);
      rotate(dictionary.atom(n), atoms[n]);
      for (int m = 0; m < basis.length; m++) {
        squaredSingularValues[m] += atoms[n].power(m);
      }
    }
  }

  int elements() {
    return basis.length;
  }

  int size() {
    return atoms.length;
  }

  /** Column m of U. */
  ComplexVector basis(int m) {
    return basis[m];
  }

  /** Column n of E. */
  ComplexVector atom(int n) {
    return atoms[n];
  }

  double squaredSingularValue(int m) {
    return squaredSingularValues[m];
  }

  /** out = U^H y. */
  void rotate(ComplexVector y, ComplexVector out) {
    for (int m = 0; m < basis.length; m++) {
      out.set(m, basis[m].dotRe(y), basis[m].dotIm(y));
    }
  }
}
