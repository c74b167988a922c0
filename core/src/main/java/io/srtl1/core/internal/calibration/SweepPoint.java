package io.srtl1.core.internal.calibration;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Sweep;
import io.srtl1.core.internal.Sweep.Shot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What a sweep measured at one angle.
 *
 * @param response the steering vector of the unmasked elements, at norm 1 and in any phase
 * @param unexplained the share of the snapshots' energy that is not along the response
 */
record SweepPoint(double angleDeg, ComplexVector response, int snapshots, double unexplained) {
  private static final int POWER_ITERATIONS = 20;

  /**
   * Fits y(k) = g(k) a with a free gain and phase g(k) for each snapshot. The least-squares a is
   * the leading eigenvector of the sum of y y^H, and power iteration finds it.
   */
  static SweepPoint fit(double angleDeg, List<ComplexVector> snapshots) {
    ComplexVector strongest =
        snapshots.stream().max(Comparator.comparingDouble(ComplexVector::energy)).orElseThrow();
    ComplexVector response = unit(strongest);
    for (int i = 0; i < POWER_ITERATIONS; i++) {
      ComplexVector next = new ComplexVector(response.length());
      for (ComplexVector y : snapshots) {
        next.add(y.dotRe(response), y.dotIm(response), y);
      }
      response = unit(next);
    }
    double energy = 0;
    double explained = 0;
    for (ComplexVector y : snapshots) {
      energy += y.energy();
      explained += Math.pow(Math.hypot(y.dotRe(response), y.dotIm(response)), 2);
    }
    return new SweepPoint(
        angleDeg, response, snapshots.size(), Math.max(0, 1 - explained / energy));
  }

  private static ComplexVector unit(ComplexVector vector) {
    ComplexVector unit = new ComplexVector(vector.length());
    unit.assign(1 / Math.sqrt(vector.energy()), vector);
    return unit;
  }

  /**
   * A point for each of a sweep's angles, rising. Snapshots that are all zero or not finite are
   * left out.
   *
   * @param toleranceDeg angles this close are one, since a turntable never returns exactly
   */
  static List<SweepPoint> of(Sweep sweep, Wiring wiring, double toleranceDeg) {
    List<Shot> usable =
        sweep.shots().stream().filter(shot -> isUsable(wiring.gather(shot.iq()))).toList();
    List<SweepPoint> points = new ArrayList<>();
    for (int from = 0, to = 0; from < usable.size(); from = to) {
      double first = usable.get(from).angleDeg();
      while (to < usable.size() && usable.get(to).angleDeg() - first <= toleranceDeg) {
        to++;
      }
      List<Shot> run = usable.subList(from, to);
      double offset = run.stream().mapToDouble(shot -> shot.angleDeg() - first).sum() / run.size();
      points.add(fit(first + offset, run.stream().map(shot -> wiring.gather(shot.iq())).toList()));
    }
    if (points.isEmpty()) {
      throw new InvalidInputException(
          "Every snapshot of the sweep is zero, or holds NaN or infinity; mask any"
              + " broken element in the array.");
    }
    return points;
  }

  private static boolean isUsable(ComplexVector y) {
    return y.energy() > 0 && Double.isFinite(y.energy());
  }
}
