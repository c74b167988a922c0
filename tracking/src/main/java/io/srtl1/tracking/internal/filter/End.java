package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.Targets;
import java.util.List;
import java.util.function.Predicate;

/** The end step: a target goes when it is overdue, improbable, a ghost, or part of another. */
final class End {
  /** The probability under which a tentative target is given up. */
  private static final double IMPROBABLE = 1e-4;

  /** The least time of coasting, in the scans of a slow sensor. */
  private static final double COAST_SCANS = 5;

  /** What has shown no motion for this long has become furniture. */
  private static final double LONGEST_STILL_SECONDS = 600;

  private End() {}

  /** Before a scan that comes dt seconds after the last. */
  static void overdue(
      List<Hypothesis> targets,
      double dt,
      double usualDt,
      double coastSeconds,
      SensorModel sensor) {
    double patience = Math.max(coastSeconds, COAST_SCANS * usualDt);
    drop(
        targets,
        sensor,
        target -> target.unseenSeconds + dt > Math.max(patience, target.restSeconds()));
  }

  /** After it. */
  static void apply(List<Hypothesis> targets, SensorModel sensor, Targets wanted) {
    drop(
        targets,
        sensor,
        target -> !target.isConfirmed() && !(target.presence.probability() >= IMPROBABLE));
    targets.removeIf(target -> !target.motion.isSound());
    for (Hypothesis target : targets) {
      if (target.isConfirmed() && target.prominence.isRefuted()) {
        target.id =
            0; // It goes on as a tentative one, and so keeps its echoes from starting another.
      }
    }
    targets.removeIf(
        target ->
            wanted == Targets.MOVING
                && !target.extent.isPoint()
                && target.stillSeconds > LONGEST_STILL_SECONDS);
    Merging.merge(targets, sensor.intervalSeconds());
  }

  /** Only a tentative target's end shows that it was clutter. */
  private static void drop(
      List<Hypothesis> targets, SensorModel sensor, Predicate<Hypothesis> lost) {
    for (Hypothesis target : targets) {
      if (!target.isConfirmed() && lost.test(target)) {
        sensor.clutter.add(target.firstAngleDeg, target.strength.meanDb());
      }
    }
    targets.removeIf(lost);
  }
}
