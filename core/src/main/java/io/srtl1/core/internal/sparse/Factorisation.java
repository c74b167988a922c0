package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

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
    basis = complexBasis(eigenvectors(embeddedGram(dictionary)));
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

  /** EJML has no complex SVD, so D D^H = A + jB is taken as the real [A, -B; B, A]. */
  private static DMatrixRMaj embeddedGram(Atoms dictionary) {
    int size = dictionary.elements();
    DMatrixRMaj embedded = new DMatrixRMaj(2 * size, 2 * size);
    ComplexVector column = new ComplexVector(size);
    for (int j = 0; j < size; j++) {
      column.clear();
      for (int n = 0; n < dictionary.size(); n++) {
        ComplexVector atom = dictionary.atom(n);
        column.add(atom.re()[j], -atom.im()[j], atom);
      }
      for (int i = 0; i < size; i++) {
        embedded.set(i, j, column.re()[i]);
        embedded.set(size + i, size + j, column.re()[i]);
        embedded.set(size + i, j, column.im()[i]);
        embedded.set(i, size + j, -column.im()[i]);
      }
    }
    return embedded;
  }

  private static List<ComplexVector> eigenvectors(DMatrixRMaj embedded) {
    int size = embedded.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(embedded)) {
      throw new IllegalStateException("The dictionary's eigenvalues did not converge");
    }
    List<ComplexVector> vectors = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      double[] stacked = eigen.getEigenVector(k).data;
      vectors.add(
          new ComplexVector(
              Arrays.copyOfRange(stacked, 0, size / 2),
              Arrays.copyOfRange(stacked, size / 2, size)));
    }
    return vectors;
  }

  /**
   * The embedding has each eigenvector twice, as u and ju, mixed at will where eigenvalues repeat.
   * Gram-Schmidt with pivoting keeps half of them, and leaves each inside its own eigenspace.
   */
  private static ComplexVector[] complexBasis(List<ComplexVector> candidates) {
    ComplexVector[] basis = new ComplexVector[candidates.size() / 2];
    for (int m = 0; m < basis.length; m++) {
      ComplexVector chosen =
          Collections.max(candidates, Comparator.comparingDouble(ComplexVector::energy));
      candidates.remove(chosen);
      chosen.assign(1 / Math.sqrt(chosen.energy()), chosen);
      candidates.forEach(other -> other.add(-chosen.dotRe(other), -chosen.dotIm(other), chosen));
      basis[m] = chosen;
    }
    return basis;
  }
}
