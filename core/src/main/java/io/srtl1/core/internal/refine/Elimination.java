package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.kernel.FitKernels;
import io.srtl1.core.internal.kernel.PanelMatrix;

/**
 * Gauss-Jordan elimination, in place, of the first rows of a Hermitian table. With G the top left
 * corner plus a ridge:
 *
 * <pre>
 * | G  B |      |  G^-1    .           |
 * | C  D |  to  | -C G^-1  D - C G^-1 B |
 * </pre>
 *
 * <p>A step of the fit needs only the last rows, and the upper half of D. The rest waits for {@link
 * #complete}.
 */
final class Elimination {
  private final PanelMatrix table;
  private final PanelMatrix multipliers;
  private final float[] reciprocals;
  private int pivots;
  private int width;
  private boolean complete;

  Elimination(PanelMatrix table, int mostPivots, int mostRows) {
    this.table = table;
    multipliers = new PanelMatrix(mostPivots, mostRows);
    reciprocals = new float[mostPivots];
  }

  /** The last rows are those from the width to the size. Their own columns are of no use. */
  void start(int pivots, int width, int size, float ridge) {
    FitKernels kernels = FitKernels.best();
    this.pivots = pivots;
    this.width = width;
    complete = false;
    for (int k = 0; k < pivots; k++) {
      kernels.reducePivot(table, multipliers, k, size);
      float pivot = Math.max(table.re(k, k), 0) + ridge;
      reciprocals[k] = 1 / pivot;
      kernels.scale(table, k, size, reciprocals[k]);
      // Adding 1 to the pivot leaves the inverse's column behind.
      table.set(k, k, (pivot + 1) * reciprocals[k], 0);
    }
    for (int i = pivots; i < size; i++) {
      kernels.reduceRow(table, multipliers, i, pivots, i < width ? i : 0, width);
    }
  }

  /** Finishes G^-1 and -C G^-1, if that is not yet done. */
  void complete() {
    if (!complete) {
      complete = true;
      finish();
    }
  }

  private void finish() {
    FitKernels kernels = FitKernels.best();
    for (int i = pivots; i < width; i++) {
      kernels.reduceRow(table, multipliers, i, pivots, 0, Math.min(pivots, PanelMatrix.panelOf(i)));
    }
    for (int k = 0; k < pivots; k++) {
      kernels.eliminateAbove(table, k, pivots);
      table.set(k, k, reciprocals[k], 0);
    }
  }
}
