package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.array.IdealLine;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An ideal line, as a guide to how a real array's response turns between two measured angles.
 *
 * @param sign the phase sign, or 0 for no guide at all
 */
record LineGuide(double[] positions, int[] active, int sign) {

  /** A {@link #roughness} above this is too much to interpolate well. */
  static final double ROUGH = 0.05;

  static LineGuide none(int elements) {
    return new LineGuide(new double[elements], IntStream.range(0, elements).toArray(), 0);
  }

  LineGuide withSign(int other) {
    return new LineGuide(positions, active, other);
  }

  /** A point's response over the ideal one: each element's gain and phase error. */
  ComplexVector errors(SweepPoint point) {
    ComplexVector a = point.response();
    ComplexVector errors = new ComplexVector(active.length);
    for (int m = 0; m < active.length; m++) {
      double phase = IdealLine.phase(positions[active[m]], sign, point.angleDeg());
      double cos = StrictMath.cos(phase);
      double sin = StrictMath.sin(phase);
      errors.set(m, cos * a.re()[m] + sin * a.im()[m], cos * a.im()[m] - sin * a.re()[m]);
    }
    return errors;
  }

  /** The share of a point's response that the ideal line explains. */
  double explains(SweepPoint point) {
    ComplexVector errors = errors(point);
    double re = IntStream.range(0, active.length).mapToDouble(m -> errors.re()[m]).sum();
    double im = IntStream.range(0, active.length).mapToDouble(m -> errors.im()[m]).sum();
    return (re * re + im * im) / active.length;
  }

  /** How much the errors change from one point to the next: 1 less the median coherence. */
  double roughness(List<SweepPoint> points) {
    double[] coherences =
        IntStream.range(1, points.size())
            .mapToDouble(n -> coherence(errors(points.get(n - 1)), errors(points.get(n))))
            .sorted()
            .toArray();
    return 1 - coherences[coherences.length / 2];
  }

  private static double coherence(ComplexVector a, ComplexVector b) {
    return Math.hypot(a.dotRe(b), a.dotIm(b));
  }
}
