package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Cholesky.dot;

/**
 * What a fit's Gauss-Newton matrix H = L L^T says of each atom: how sure it is, and what it
 * explains.
 */
final class Uncertainty {
  /** An atom whose loss at fixed angles is this many times another's loss is not the weakest. */
  private static final double MOST_LOSS_RATIO = 25;

  private final Projection projection;
  private final Cholesky cholesky;
  private final int axes;
  private final double[][] units;
  private final double[] along;
  private final double[] across;

  Uncertainty(Projection projection, Cholesky cholesky, int axes, int capacity) {
    this.projection = projection;
    this.cholesky = cholesky;
    this.axes = axes;
    units = new double[axes][axes * capacity];
    along = new double[axes * capacity];
    across = new double[axes * capacity];
  }

  /** The variance of an angle, in squared degrees, for unit noise: the Cramer-Rao bound. */
  double angleVariance(int k, int axis) {
    double[] unit = whitenedUnit(k, axis);
    return dot(unit, unit, angles()) / 2;
  }

  /** The atom whose removal would raise the misfit least, if by under the limit; or else -1. */
  int weakest(double limit) {
    int weakest = -1;
    double least = limit;
    for (int k = 0; k < projection.count(); k++) {
      if (lossAtFixedAngles(k) < MOST_LOSS_RATIO * least) {
        double loss = loss(k);
        if (loss < least) {
          weakest = k;
          least = loss;
        }
      }
    }
    return weakest;
  }

  /** The rise in the misfit if atom k were removed and the other amplitudes refitted. */
  double lossAtFixedAngles(int k) {
    return projection.power(k) / projection.inflation(k);
  }

  /**
   * The same if the other angles may also move, to first order. It is what exposes two atoms that
   * share one source. With U the slopes of c_k, and H without k, it is the Wald statistic
   *
   * <pre>c_k^T (G^-1(k, k) I + U H^-1 U^T)^-1 c_k</pre>
   */
  private double loss(int k) {
    projection.amplitudeSlopes(k, along, across);
    cholesky.forward(along, across);
    for (int axis = 0; axis < axes; axis++) {
      // The atom's own angles go with it, so they are projected out.
      double[] unit = whitenedUnit(k, axis);
      if (axis > 0) {
        projectOut(unit, units[0]);
      }
      projectOut(along, unit);
      projectOut(across, unit);
    }
    double rr = projection.inflation(k) + dot(along, along, angles());
    double ii = projection.inflation(k) + dot(across, across, angles());
    double ri = dot(along, across, angles());
    return projection.amplitudeDotRe(k, k) * ii / (rr * ii - ri * ri);
  }

  private void projectOut(double[] vector, double[] direction) {
    double share = dot(vector, direction, angles()) / dot(direction, direction, angles());
    for (int p = 0; p < angles(); p++) {
      vector[p] -= share * direction[p];
    }
  }

  /** L^-1 e_p, for one angle p. */
  private double[] whitenedUnit(int k, int axis) {
    cholesky.inverseColumn(k * axes + axis, units[axis]);
    return units[axis];
  }

  private int angles() {
    return axes * projection.count();
  }
}
