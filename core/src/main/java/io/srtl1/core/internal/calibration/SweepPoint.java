package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Sweep.Shot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * What a sweep measured at one angle.
 *
 * @param response the steering vector of the unmasked elements, at norm 1 and in any phase
 */
record SweepPoint(double angleDeg, ComplexVector response, List<ComplexVector> snapshots) {
  private static final int POWER_ITERATIONS = 20;

  /**
   * Fits y(k) = g(k) a with a free gain and phase g(k) for each snapshot. The least-squares a is
   * the leading eigenvector of the sum of y y^H, and power iteration finds it.
   */
  static SweepPoint fit(double angleDeg, List<ComplexVector> snapshots) {
    ComplexVector strongest =
        snapshots.stream().max(Comparator.comparingDouble(ComplexVector::energy)).orElseThrow();
    ComplexVector response = Vectors.unit(strongest);
    for (int i = 0; i < POWER_ITERATIONS; i++) {
      ComplexVector next = new ComplexVector(response.length());
      for (ComplexVector y : snapshots) {
        next.add(y.dotRe(response), y.dotIm(response), y);
      }
      response = Vectors.unit(next);
    }
    return new SweepPoint(angleDeg, response, snapshots);
  }

  /**
   * A point for each angle of these shots, which are usable and rising.
   *
   * @param toleranceDeg angles this close are one, since a turntable never returns exactly
   */
  static List<SweepPoint> of(
      List<Shot> shots, Function<Shot, ComplexVector> samples, double toleranceDeg) {
    List<SweepPoint> points = new ArrayList<>();
    for (int from = 0, to = 0; from < shots.size(); from = to) {
      double first = shots.get(from).angleDeg();
      while (to < shots.size() && shots.get(to).angleDeg() - first <= toleranceDeg) {
        to++;
      }
      List<Shot> run = shots.subList(from, to);
      double offset = run.stream().mapToDouble(shot -> shot.angleDeg() - first).sum() / run.size();
      points.add(fit(first + offset, run.stream().map(samples).toList()));
    }
    return points;
  }

  double energy() {
    return snapshots.stream().mapToDouble(ComplexVector::energy).sum();
  }

  /** The snapshots' energy that is not along this steering vector. */
  double leftBy(ComplexVector steering) {
    double along = snapshots.stream().mapToDouble(steering::squaredOverlap).sum();
    return Math.max(0, energy() - along / steering.energy());
  }

  /** The share of the snapshots' energy that is not along the response. */
  double unexplained() {
    return leftBy(response) / energy();
  }
}
