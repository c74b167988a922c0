package io.srtl1.tracking.internal.filter;

import java.util.List;

/** Keeps a body that has many points to one track. */
final class Merging {
  /** Two bodies within this many variances, in position and velocity, are one. */
  private static final double SAME_BODY = 12;

  /** Within this many they may be one long body. It is wider, for it only delays an id. */
  private static final double SAME_LONG_BODY = 20;

  /** Two tracks on a long body slide along it, so their speeds differ by about this much. */
  private static final double SLIDING_MPS = 1;

  /** The same for two on a person, which follow different limbs. */
  private static final double SWAYING_MPS = 0.4;

  /** By then a target's speed is known, and so is the most that its size may be. */
  private static final double LONGEST_WAIT_SECONDS = 1.5;

  /** Two people who each have an id may walk arm in arm for this long. */
  private static final double TOGETHER_SECONDS = 3;

  private static final double LIKELY = 0.7;

  private Merging() {}

  /** Makes one target of two on one body, if the younger is likely to be there. */
  static void merge(List<Hypothesis> targets, double intervalSeconds) {
    List<Hypothesis> bodies =
        targets.stream()
            .filter(
                target ->
                    !target.extent.isPoint()
                        && (target.isConfirmed() || target.presence.probability() > LIKELY))
            .toList();
    List<Gaussian> states = bodies.stream().map(target -> target.motion.estimate()).toList();
    for (int young = bodies.size() - 1; young > 0; young--) {
      Hypothesis second = bodies.get(young);
      Hypothesis first = null;
      for (int old = 0;
          old < young && first == null && second.presence.probability() > LIKELY;
          old++) {
        Hypothesis other = bodies.get(old);
        if (other.space == second.space
            && !isPostAndPasser(other, second)
            && isOneBody(leading(other, second).extent, states.get(old), states.get(young))
            && targets.contains(other)) {
          first = other;
        }
      }
      second.togetherSeconds =
          first == null
              ? Math.max(0, second.togetherSeconds - intervalSeconds)
              : second.togetherSeconds + intervalSeconds;
      if (first != null
          && second.togetherSeconds >= patienceSeconds(first, second)
          && targets.contains(second)) {
        targets.remove(second);
        targets.set(targets.indexOf(first), merged(first, second));
      }
    }
  }

  /** The longer that both have been seen as bodies of their own, the longer they stay two. */
  private static double patienceSeconds(Hypothesis one, Hypothesis other) {
    boolean arePeople =
        one.isConfirmed() && other.isConfirmed() && !leading(one, other).extent.isLong();
    return arePeople
        ? Math.min(TOGETHER_SECONDS, Math.min(one.ageSeconds, other.ageSeconds) / 2)
        : 0;
  }

  /** It has the first id and the larger body, and lies between the two if both are likely. */
  private static Hypothesis merged(Hypothesis older, Hypothesis younger) {
    boolean bothLikely = older.presence.probability() >= LIKELY;
    Hypothesis kept = bothLikely ? leading(older, younger) : younger;
    Hypothesis gone = kept == older ? younger : older;
    kept.inherit(gone);
    if (bothLikely && kept.extent.isLong()) {
      kept.motion.averageWith(gone.motion);
    }
    return kept;
  }

  private static boolean isPostAndPasser(Hypothesis one, Hypothesis other) {
    Hypothesis still = one.activity.hasMoved() ? other : one;
    return one.activity.hasMoved() != other.activity.hasMoved()
        && still.isConfirmed()
        && !isNew(still);
  }

  /** The one whose size and motion count. */
  private static Hypothesis leading(Hypothesis older, Hypothesis younger) {
    Hypothesis named = older.isConfirmed() ? older : younger;
    if (older.isConfirmed() != younger.isConfirmed() && !isNew(named)) {
      // Strays that line up make a fast, long target, which must not swallow a person.
      return named;
    }
    return older.extent.lengthM() < younger.extent.lengthM() ? younger : older;
  }

  /** Until its speed is known, a car looks like several people. All but the first must wait. */
  static boolean mayBePart(Hypothesis young, List<Hypothesis> targets) {
    Gaussian state = young.motion.estimate();
    return targets.stream()
        .filter(old -> old.isConfirmed() && old.space == young.space)
        .filter(old -> isNew(old) || (isNew(young) && old.extent.isLong()))
        .anyMatch(old -> mayBeOneLongBody(old.motion.estimate(), state));
  }

  private static boolean isNew(Hypothesis target) {
    return target.ageSeconds <= LONGEST_WAIT_SECONDS;
  }

  /**
   * Two tracks on a long body sit at its ends, and those on a person in the middle. A long body's
   * size alone sets its reach, or a doubtful place would join the cars of two lanes.
   */
  private static boolean isOneBody(Extent extent, Gaussian one, Gaussian other) {
    if (one.distance(other) > 10 * extent.lengthM()) {
      return false;
    }
    double sum = 0;
    for (double[] axis : extent.axes()) {
      double spread = extent.variance(axis, false);
      double reach =
          spread
              + (extent.isLong()
                  ? spread
                  : Math.min(spread, one.variance(axis, false) + other.variance(axis, false)));
      sum += squaredGap(one, other, axis) / reach;
      sum += speedDistance(one, other, axis, extent.isLong() ? SLIDING_MPS : SWAYING_MPS);
    }
    return sum < SAME_BODY;
  }

  /** With any heading. Of a new target's velocity, only the radial part is sure. */
  private static boolean mayBeOneLongBody(Gaussian one, Gaussian other) {
    double speedDoubt = Math.sqrt(one.variance(Space.X, true) + one.variance(Space.Y, true));
    double lengthM = Extent.longestM(one.speed() + 2 * speedDoubt);
    if (lengthM == 0) {
      return false;
    }
    double sum = 0;
    for (double[] axis : List.of(Space.X, Space.Y)) {
      double doubt = one.variance(axis, false) + other.variance(axis, false);
      sum += squaredGap(one, other, axis) / (2 * lengthM * lengthM + doubt);
    }
    return sum + speedDistance(one, other, Sight.along(other.place()).along(), 0.7 * SLIDING_MPS)
        < SAME_LONG_BODY;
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
