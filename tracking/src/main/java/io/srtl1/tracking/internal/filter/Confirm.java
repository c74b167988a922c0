package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.Targets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The confirm step: a tentative target that is surely there, and is no ghost, gets an id. */
final class Confirm {
  /** However many targets a sensor brings, a body must be this probable. Its limbs make strays. */
  private static final double BODY_PROBABILITY = 0.9;

  /** A lost body is looked for within a stride, plus a walk for the time since, up to a limit. */
  private static final double NEAR_M = 1;

  private static final double WALK_MPS = 1;
  private static final double FARTHEST_M = 3;

  /** The old track and the new may both have had echoes for this long. */
  private static final double OVERLAP_SECONDS = 0.3;

  /** A walker who turns looks like one who stops, and may give no points for this long. */
  private static final double TURN_SECONDS = 2.5;

  private long lastId;

  Confirm(long lastId) {
    this.lastId = lastId;
  }

  long lastId() {
    return lastId;
  }

  void apply(List<Hypothesis> targets, Births births, Targets wanted) {
    int proved = 0;
    for (Hypothesis target : List.copyOf(targets)) {
      double probability = target.presence.probability();
      if (!target.isConfirmed()
          && !target.presence.wasMissed()
          && probability > births.confirmed()
          && (wanted == Targets.ALL || target.activity.hasMoved())
          && (target.extent.isPoint() || isBody(target, targets))) {
        Hypothesis lost = target.extent.isPoint() ? null : predecessor(target, targets);
        if (lost == null) {
          target.id = ++lastId;
        } else {
          target.inherit(lost);
          targets.remove(lost);
        }
      }
      if (target.isConfirmed() && !target.proved && probability > Births.PROVED) {
        target.proved = true;
        proved++;
      }
    }
    births.endScan(proved);
  }

  private static boolean isBody(Hypothesis target, List<Hypothesis> targets) {
    return target.presence.probability() > BODY_PROBABILITY
        && !target.prominence.mayBeGhost()
        && !Merging.mayBePart(target, targets);
  }

  /** The nearest track that lost its body before this one appeared, as in a sharp turn. */
  private static @Nullable Hypothesis predecessor(Hypothesis found, List<Hypothesis> targets) {
    Hypothesis nearest = null;
    double least = FARTHEST_M;
    for (Hypothesis lost : targets) {
      double betweenSeconds = lost.stillSeconds - found.ageSeconds;
      if (lost.isConfirmed()
          && lost.space == found.space
          && lost.activity.hasMoved()
          && found.activity.hasMoved()
          && !lost.extent.isLong()
          && lost.stillSeconds > OVERLAP_SECONDS
          && betweenSeconds > -OVERLAP_SECONDS) {
        double distance = found.activity.distanceFromStart(lost.motion.estimate());
        // One that has rested for a while, or has been seen at rest, is still there.
        boolean stays =
            lost.isResting()
                && (betweenSeconds > TURN_SECONDS
                    || lost.stillSeconds - lost.unseenSeconds > OVERLAP_SECONDS);
        double reach = NEAR_M + (stays ? 0 : WALK_MPS * Math.max(0, betweenSeconds));
        if (distance < Math.min(least, reach)) {
          nearest = lost;
          least = distance;
        }
      }
    }
    return nearest;
  }
}
