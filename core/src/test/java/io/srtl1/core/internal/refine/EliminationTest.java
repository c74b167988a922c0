package io.srtl1.core.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.kernel.PanelMatrix;
import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EliminationTest {
  private static final float RIDGE = 0.5f;

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8, 15, 17, 40})
  void itGivesTheInverseAndTheSchurComplement(int pivots) {
    int width = 2 * pivots;
    int size = width + 2;
    ZMatrixRMaj vectors = RandomMatrices_ZDRM.rectangle(size, 100, -1, 1, new Random(1));
    ZMatrixRMaj whole = times(vectors, CommonOps_ZDRM.transposeConjugate(vectors, null));
    PanelMatrix table = new PanelMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        table.set(i, j, (float) whole.getReal(i, j), (float) whole.getImag(i, j));
      }
    }

    Elimination elimination = new Elimination(table, pivots, size);
    elimination.start(pivots, width, size, RIDGE);
    elimination.complete();

    ZMatrixRMaj inverse = CommonOps_ZDRM.extract(whole, 0, pivots, 0, pivots);
    for (int k = 0; k < pivots; k++) {
      inverse.setReal(k, k, inverse.getReal(k, k) + RIDGE);
    }
    assertThat(CommonOps_ZDRM.invert(inverse)).isTrue();
    ZMatrixRMaj left = times(CommonOps_ZDRM.extract(whole, pivots, size, 0, pivots), inverse);
    CommonOps_ZDRM.scale(-1, 0, left);
    ZMatrixRMaj schur = CommonOps_ZDRM.extract(whole, pivots, size, pivots, width);
    CommonOps_ZDRM.multAdd(left, CommonOps_ZDRM.extract(whole, 0, pivots, pivots, width), schur);
    for (int j = 0; j < pivots; j++) {
      for (int i = 0; i < pivots; i++) {
        assertEntry(table, i, j, inverse, i, j, 1e-5);
      }
      for (int i = 0; i < size - pivots; i++) {
        assertEntry(table, pivots + i, j, left, i, j, 1e-4);
        if (i <= j || i >= pivots) {
          assertEntry(table, pivots + i, pivots + j, schur, i, j, 1e-3);
        }
      }
    }
  }

  private static void assertEntry(
      PanelMatrix table, int row, int column, ZMatrixRMaj right, int i, int j, double tolerance) {
    assertThat((double) table.re(row, column)).isCloseTo(right.getReal(i, j), within(tolerance));
    assertThat((double) table.im(row, column)).isCloseTo(right.getImag(i, j), within(tolerance));
  }

  private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }
}
