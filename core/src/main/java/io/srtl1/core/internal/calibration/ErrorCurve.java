package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;
import java.util.List;

/**
 * Each element's error against a nominal response at any azimuth, from a sweep of less than a full
 * turn.
 */
final class ErrorCurve {
  /** Away from the swept angles, the errors return to their usual values over this distance. */
  private static final double FADE_DEG = 15;

  private static final int ROUNDS = 10;

  private final ComplexVector usual;
  private final double[] anglesDeg;
  private final ComplexVector[] errors;
  private final Coverage coverage;

  /** There are two points or more. */
  ErrorCurve(NominalResponse nominal, List<SweepPoint> points) {
    usual = usual(nominal, points);
    coverage = Coverage.of(points);
    anglesDeg = coverage.anglesDeg();
    errors =
        points.stream().map(point -> nominal.errors(point, usual)).toArray(ComplexVector[]::new);
  }

  /**
   * The one gain g for each element that fits all points best. It is least squares on {@code
   * response(n) = c(n) g nominal response(n)}, in g and c by turns.
   */
  static ComplexVector usual(NominalResponse nominal, List<SweepPoint> points) {
    int elements = points.get(0).response().length();
    List<ComplexVector> guides =
        points.stream().map(point -> nominal.at(point.angleDeg())).toList();
    ComplexVector gains = nominal.errors(points.get(points.size() / 2), Vectors.ones(elements));
    for (int round = 0; round < ROUNDS; round++) {
      ComplexVector sum = new ComplexVector(elements);
      double[] weights = new double[elements];
      for (int n = 0; n < points.size(); n++) {
        ComplexVector expected = Vectors.times(guides.get(n), gains);
        ComplexVector measured = Vectors.aligned(points.get(n).response(), expected);
        sum.add(Math.sqrt(expected.energy()), Vectors.timesConjugate(measured, guides.get(n)));
        for (int m = 0; m < elements; m++) {
          weights[m] += guides.get(n).power(m);
        }
      }
      for (int m = 0; m < elements; m++) {
        gains.assign(m, 1 / Math.max(weights[m], 1e-12), sum);
      }
    }
    return Wiring.standard(gains);
  }

  ComplexVector at(double angleDeg) {
    double angle = SweepAngles.wrapped(angleDeg, anglesDeg[0]);
    int found = Arrays.binarySearch(anglesDeg, angle);
    int n = found < 0 ? Math.max(0, -found - 2) : found;
    if (isGap(n)) {
      return acrossGap(n, angle);
    }
    boolean cubic = anglesDeg.length >= 4 && !isGap(n - 1) && !isGap(n + 1);
    int first = cubic ? n - 1 : n;
    double[] nodes = new double[cubic ? 4 : 2];
    ComplexVector[] values = new ComplexVector[nodes.length];
    Arrays.setAll(nodes, k -> angle(first + k));
    Arrays.setAll(values, k -> error(first + k));
    return Vectors.aligned(Vectors.interpolate(nodes, values, angle), usual);
  }

  /** A straight line across a short gap, and down to the usual errors in a long one. */
  private ComplexVector acrossGap(int n, double angleDeg) {
    double reach = Math.min(FADE_DEG, angle(n + 1) - angle(n));
    double before = Math.max(0, 1 - (angleDeg - angle(n)) / reach);
    double after = Math.max(0, 1 - (angle(n + 1) - angleDeg) / reach);
    ComplexVector blend = Vectors.scaled(1 - before - after, usual);
    blend.add(before, error(n));
    blend.add(after, error(n + 1));
    return blend;
  }

  private boolean isGap(int n) {
    return coverage.isGap(angle(n + 1) - angle(n));
  }

  /** The points go on round the circle, in both directions. */
  private double angle(int n) {
    return anglesDeg[Math.floorMod(n, errors.length)] + 360.0 * Math.floorDiv(n, errors.length);
  }

  private ComplexVector error(int n) {
    return errors[Math.floorMod(n, errors.length)];
  }
}
