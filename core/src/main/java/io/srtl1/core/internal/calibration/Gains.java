package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.ComplexVector;
import java.util.Collections;
import java.util.List;

/**
 * Each element's gain by azimuth: 1, plus a constant, plus a spline.
 *
 * @param coefficients for each element, the spline's and then the constant
 * @param lengthDeg over how many degrees the spline changes, or 0 if there is none
 */
record Gains(SplineBasis basis, List<ComplexVector> coefficients, double lengthDeg) {

  static Gains unit(SplineBasis basis, int elements) {
    return new Gains(basis, Collections.nCopies(elements, new ComplexVector(basis.size() + 1)), 0);
  }

  ComplexVector at(double angleDeg) {
    int[] splines = new int[SplineBasis.ORDER];
    double[] values = new double[SplineBasis.ORDER];
    basis.at(angleDeg, splines, values);
    ComplexVector gains = constants();
    for (int m = 0; m < gains.length(); m++) {
      for (int k = 0; k < splines.length; k++) {
        gains.re()[m] += values[k] * coefficients.get(m).re()[splines[k]];
        gains.im()[m] += values[k] * coefficients.get(m).im()[splines[k]];
      }
    }
    return gains;
  }

  /** The gains far from any source that was seen. */
  ComplexVector constants() {
    ComplexVector gains = new ComplexVector(coefficients.size());
    for (int m = 0; m < gains.length(); m++) {
      ComplexVector w = coefficients.get(m);
      gains.set(m, 1 + w.re()[basis.size()], w.im()[basis.size()]);
    }
    return gains;
  }

  /** The mean square of the constants' distance from 1. */
  double constantsPower() {
    return coefficients.stream().mapToDouble(w -> w.power(basis.size())).average().orElseThrow();
  }
}
