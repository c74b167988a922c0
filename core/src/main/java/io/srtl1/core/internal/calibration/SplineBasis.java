package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.Dictionary;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Cubic B-splines on evenly spaced azimuths, which may go all the way round. */
record SplineBasis(double firstDeg, double stepDeg, int intervals, boolean closed) {
  /** How many splines are not zero at an angle. */
  static final int ORDER = 4;

  private static final double FINEST_STEP_DEG = 3;

  /** Keeps a correlation matrix well away from singular. */
  private static final double NUGGET = 1e-6;

  /** No finer than the grid, which could not hold more detail. */
  static SplineBasis over(Dictionary grid) {
    double first = grid.angleDeg(0);
    double span = grid.isClosed() ? 360 : Math.min(360, grid.angleDeg(grid.size() - 1) - first);
    int intervals = (int) Math.min(grid.size(), Math.ceil(span / FINEST_STEP_DEG));
    return new SplineBasis(first, span / intervals, intervals, grid.isClosed());
  }

  int size() {
    return closed ? intervals : intervals + ORDER - 1;
  }

  /** Fills in which splines are not zero at this angle, and their values. */
  void at(double angleDeg, int[] splines, double[] values) {
    double place = (angleDeg - firstDeg) / stepDeg;
    double interval =
        closed ? Math.floor(place) : Math.max(0, Math.min(intervals - 1, (int) place));
    double t = Math.max(0, Math.min(1, place - interval));
    double u = 1 - t;
    values[0] = u * u * u / 6;
    values[1] = 2.0 / 3 - t * t * (1 - t / 2);
    values[2] = 2.0 / 3 - u * u * (1 - u / 2);
    values[3] = t * t * t / 6;
    Arrays.setAll(splines, k -> Math.floorMod((int) interval + k, size()));
  }

  /** The inverse of the coefficients' Matern 3/2 correlation, (1 + d) exp(-d), over this length. */
  DMatrixRMaj precision(double lengthDeg) {
    DMatrixRMaj matrix = new DMatrixRMaj(size(), size());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        double apartDeg = Math.abs(i - j) * stepDeg;
        double chordDeg = Math.toDegrees(2 * StrictMath.sin(Math.toRadians(apartDeg) / 2));
        double d = Math.sqrt(3) * (closed ? chordDeg : apartDeg) / lengthDeg;
        matrix.set(i, j, (1 + d) * StrictMath.exp(-d) + (i == j ? NUGGET : 0));
      }
    }
    CommonOps_DDRM.invertSPD(matrix, matrix);
    return matrix;
  }
}
