package io.srtl1.tracking.internal.filter;

import java.util.List;

/** Keeps a body that has many points to one track. */
final class Twins {
  /** Two bodies within this many variances, in position and velocity, are one. */
  private static final double SAME_BODY = 12;

  /** Within this many they may be one car. It is wider, for it only delays an id. */
  private static final double SAME_CAR = 20;

  /** Two tracks on a car slide along it, so their speeds differ by about this much. */
  private static final double SLIDING_MPS = 1;

  /** By then a target's speed is known, and so is its size. */
  private static final double LONGEST_WAIT_SECONDS = 1.5;

  private Twins() {}

  /** Makes one target of two on one body, if the younger is more probable than {@code likely}. */
  static void merge(List<Target> targets, double likely) {
    List<Target> bodies = targets.stream().filter(target -> !target.body.isPoint()).toList();
    List<Gaussian> states = bodies.stream().map(target -> target.motion.estimate()).toList();
    for (int young = bodies.size() - 1; young > 0; young--) {
      Target twin = bodies.get(young);
      for (int old = 0; old < young && twin.presence.probability() > likely; old++) {
        Target first = bodies.get(old);
        Body larger = larger(first, twin).body;
        if (first.space == twin.space
            && distance(larger, first.space, states.get(old), states.get(young)) < SAME_BODY
            && targets.contains(first)) {
          targets.remove(twin);
          targets.set(targets.indexOf(first), merged(first, twin, likely));
          break;
        }
      }
    }
  }

  /** It has the first id and the larger body, and lies between the two if both are likely. */
  private static Target merged(Target older, Target younger, double likely) {
    boolean bothLikely = older.presence.probability() >= likely;
    Target kept = bothLikely ? larger(older, younger) : younger;
    Target gone = kept == older ? younger : older;
    kept.inherit(gone);
    if (bothLikely) {
      kept.motion.averageWith(gone.motion);
    }
    return kept;
  }

  private static Target larger(Target older, Target younger) {
    return older.body.vehicle() < younger.body.vehicle() ? younger : older;
  }

  /** Until its speed is known, a car looks like several people. All but the first must wait. */
  static boolean mayBePart(Target young, List<Target> targets) {
    if (young.body.isPoint()) {
      return false;
    }
    Gaussian state = young.motion.estimate();
    return targets.stream()
        .filter(old -> old.isConfirmed() && old.space == young.space)
        .filter(old -> isNew(old) || (isNew(young) && old.body.vehicle() > 0))
        .map(old -> old.motion.estimate())
        .anyMatch(other -> Body.mayBeVehicle(other) && carDistance(other, state) < SAME_CAR);
  }

  private static boolean isNew(Target target) {
    return target.ageSeconds <= LONGEST_WAIT_SECONDS;
  }

  /**
   * In variances. Two tracks on a vehicle sit at its ends, and those on a person in the middle. A
   * vehicle's size alone sets its reach, or a doubtful place would join the cars of two lanes.
   */
  private static double distance(Body body, Space space, Gaussian one, Gaussian other) {
    double vehicle = body.vehicle();
    double sum = 0;
    for (double[] axis : body.axes().subList(0, space.axes)) {
      double doubt = one.variance(axis, false) + other.variance(axis, false);
      double reach = (1 + vehicle) * body.variance(axis, false) + (1 - vehicle) * doubt;
      sum += squaredGap(one, other, axis) / reach;
      sum += speedDistance(one, other, axis, vehicle * SLIDING_MPS);
    }
    return sum;
  }

  /**
   * The same for a car with any heading. Of a new target's velocity, only the radial part is sure.
   */
  private static double carDistance(Gaussian one, Gaussian other) {
    double sum = 0;
    for (double[] axis : List.of(Space.X, Space.Y)) {
      double doubt = one.variance(axis, false) + other.variance(axis, false);
      sum += squaredGap(one, other, axis) / (2 * Body.CAR_LENGTH_M * Body.CAR_LENGTH_M + doubt);
    }
    double azimuth = StrictMath.atan2(other.along(Space.X, false), other.along(Space.Y, false));
    double[] sight = {StrictMath.sin(azimuth), StrictMath.cos(azimuth), 0};
    return sum + speedDistance(one, other, sight, 0.7 * SLIDING_MPS);
  }

  private static double squaredGap(Gaussian one, Gaussian other, double[] axis) {
    double gap = one.along(axis, false) - other.along(axis, false);
    return gap * gap;
  }

  private static double speedDistance(
      Gaussian one, Gaussian other, double[] axis, double slackMps) {
    double gap = one.along(axis, true) - other.along(axis, true);
    return gap
        * gap
        / (one.variance(axis, true) + other.variance(axis, true) + slackMps * slackMps);
  }
}
