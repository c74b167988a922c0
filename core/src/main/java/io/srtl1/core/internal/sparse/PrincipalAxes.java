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

/** The left singular vectors of a complex matrix D. */
public final class PrincipalAxes {
  private PrincipalAxes() {}

  /** A unitary basis of eigenvectors of D D^H, in no particular order. */
  public static ComplexVector[] of(List<ComplexVector> columns) {
    return complexBasis(eigenvectors(embeddedGram(columns)));
  }

  /** EJML has no complex SVD, so D D^H = A + jB is taken as the real [A, -B; B, A]. */
  private static DMatrixRMaj embeddedGram(List<ComplexVector> columns) {
    int size = columns.get(0).length();
    DMatrixRMaj embedded = new DMatrixRMaj(2 * size, 2 * size);
    ComplexVector column = new ComplexVector(size);
    for (int j = 0; j < size; j++) {
      column.clear();
      for (ComplexVector atom : columns) {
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
      throw new IllegalStateException("The eigenvalues did not converge");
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
