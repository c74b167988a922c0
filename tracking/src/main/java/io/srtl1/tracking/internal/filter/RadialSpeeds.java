package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;

/**
 * What a sensor's radial speeds are worth: their step, and whether they fit the change of range.
 */
final class RadialSpeeds {
  /** Less is a rounded zero. */
  private static final double LEAST_STEP_MPS = 0.01;

  /** Until a smaller speed has been seen, none is taken for a single step. */
  private static final double LARGEST_STEP_MPS = 0.7;

  /** The check waits until the speeds add up to this way, and remembers ten times as much. */
  private static final double ENOUGH_M = 3;

  /** The range may change this many times as fast as is claimed, or half as fast the other way. */
  private static final double WORST_FACTOR = 4;

  private double leastMps = Double.POSITIVE_INFINITY;

  /** Sums of |v| dt, and of the change of range in the direction of v. */
  private double claimedM;

  private double goneM;

  /** 0 until it is known. It is near 0 for speeds that come in no steps. */
  double stepMps() {
    return leastMps <= LARGEST_STEP_MPS ? leastMps : 0;
  }

  /** What the steps add to the variance of each speed. */
  double variance() {
    return stepMps() * stepMps() / 12;
  }

  boolean contradictRanges() {
    return claimedM > ENOUGH_M && (goneM < -claimedM / 2 || goneM > claimedM * WORST_FACTOR);
  }

  void learnStep(List<Point> points) {
    for (Point point : points) {
      double speed = point.speedMps() == null ? 0 : Math.abs(point.speedMps().value());
      leastMps = speed >= LEAST_STEP_MPS ? Math.min(leastMps, speed) : leastMps;
    }
  }

  /** Takes a moving target's measured speed, and its measured change of range in that time. */
  void compare(double speedMps, double seconds, double fartherM) {
    double claimed = Math.abs(speedMps) * seconds;
    double kept = Math.max(0, 1 - claimed / (10 * ENOUGH_M));
    claimedM = kept * claimedM + claimed;
    goneM = kept * goneM + Math.signum(speedMps) * fartherM;
  }

  void write(Stored.Output out) {
    out.writeDouble(leastMps);
    out.writeDouble(claimedM);
    out.writeDouble(goneM);
  }

  void read(DataInput in) throws IOException {
    leastMps = in.readDouble();
    claimedM = in.readDouble();
    goneM = in.readDouble();
  }
}
