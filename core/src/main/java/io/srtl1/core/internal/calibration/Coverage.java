package io.srtl1.core.internal.calibration;

import java.util.List;
import java.util.stream.IntStream;

/** Two or more measured angles, rising, and their usual step. */
record Coverage(double[] anglesDeg, double stepDeg) {
  /** A step of more than this many usual ones is a gap. */
  private static final double GAP = 2.5;

  static Coverage of(List<SweepPoint> points) {
    double[] angles = points.stream().mapToDouble(SweepPoint::angleDeg).toArray();
    double[] steps =
        IntStream.range(1, angles.length)
            .mapToDouble(n -> angles[n] - angles[n - 1])
            .sorted()
            .toArray();
    return new Coverage(angles, steps[(steps.length - 1) / 2]);
  }

  double firstDeg() {
    return anglesDeg[0];
  }

  double lastDeg() {
    return anglesDeg[anglesDeg.length - 1];
  }

  boolean isGap(double widthDeg) {
    return widthDeg > GAP * stepDeg;
  }

  /** Each n for which there is a gap from angle n to angle n + 1. */
  int[] gaps() {
    return IntStream.range(0, anglesDeg.length - 1)
        .filter(n -> isGap(anglesDeg[n + 1] - anglesDeg[n]))
        .toArray();
  }

  /** An even grid from the first angle to the last, with no step above this one. */
  double[] evenGrid(double widestStepDeg) {
    double span = lastDeg() - firstDeg();
    int steps = (int) Math.ceil(span / widestStepDeg - 1e-9);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(n -> Math.min(lastDeg(), firstDeg() + span / steps * n))
        .toArray();
  }
}
