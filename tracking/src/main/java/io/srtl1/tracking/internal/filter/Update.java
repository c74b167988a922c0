package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The update step: a target takes in its echoes. The constants were fitted as in {@link Ghosts}.
 */
final class Update {
  /** Beside a moving echo, a slow one counts for this much. It may be a chair's. */
  private static final double SLOW_BESIDE_MOVING = 0.3;

  /** In variances from its expected place: an echo there counts half, as a swinging arm should. */
  private static final double OUTLYING = 4;

  /** A body's peak may fall by this much before it is taken for an echo from beside the body. */
  private static final double WEAK_DB = 6;

  /** So that a body which has become weaker for good is still followed. */
  private static final double LEAST_WEIGHT = 0.1;

  /** A scan with under this share of the body's own recent points counts for less. */
  private static final double FEW_POINTS = 0.2;

  /** From this trust on, a measured speed is checked against the change of range. */
  private static final double SURE = 0.9;

  /**
   * A body that is found again this long after and this far from where it was last seen may be
   * another thing.
   */
  private static final double LOST_SECONDS = 0.5;

  private static final double LOST_M = 1;

  private Update() {}

  static void apply(Association.Match match, SensorModel sensor) {
    Hypothesis target = match.target();
    boolean isBody = !target.extent.isPoint();
    Echo seen = isBody ? centre(match, sensor) : match.echoes().get(0);
    boolean moves =
        match.echoes().stream()
            .anyMatch(
                echo -> echo.moves() && echo.powerAgainst(seen.peak().snrDb()) > LEAST_WEIGHT);
    double dense = isBody && moves ? sensor.asDenseAsBody(seen.points()) : 1;
    double weight = dense;
    if (isBody) {
      weight *= Math.max(LEAST_WEIGHT, seen.powerAgainst(target.strength.meanDb() - WEAK_DB));
      weight *= seen.points() / Math.max(seen.points(), FEW_POINTS * target.prominence.points());
      target.extent.measure(match.echoes(), target.motion.estimate().place());
      if (!target.isResting()
          && target.unseenSeconds > LOST_SECONDS
          && seen.squaredDistance(target.motion.estimate().place(-target.unseenSeconds))
              > LOST_M * LOST_M) {
        target.prominence.doubt();
      }
      checkSpeed(target, seen, sensor, weight * match.trust() > SURE);
    } else {
      target.learnNoise(seen, sensor.noise);
    }

    // The motion is that of the target if it exists, so only a true miss weighs against the trust.
    double trust = match.trust();
    target.motion.correct(
        seen, target.extent, weight * trust / (trust + (1 - trust) * target.presence.ifMissed()));
    if (trust > 0.5 || !target.isConfirmed()) {
      target.strength.add(seen.peak().snrDb(), sensor.memory());
    }
    Gaussian state = target.motion.estimate();
    target.extent.follow(state);
    target.activity.add(state, moves, target.unseenSeconds, sensor.intervalSeconds());
    target.presence.hit(dense * match.evidence(), sensor.memory());
    if (dense > 0.5) {
      target.unseenSeconds = match.isDisputed() ? target.unseenSeconds : 0;
      // Where no speed is measured, only the change of place shows motion.
      boolean travels = Double.isNaN(seen.speedMps()) && !target.activity.isAtRest();
      target.stillSeconds = moves || travels ? 0 : target.stillSeconds;
    }
  }

  /** The mean of a body's echoes, by their power. What has never moved lies on one reflector. */
  private static Echo centre(Association.Match match, SensorModel sensor) {
    Hypothesis body = match.target();
    Echo best = match.echoes().get(0);
    if (match.echoes().size() == 1 || (!best.moves() && !body.activity.hasMoved())) {
      return best;
    }
    List<Echo> echoes = new ArrayList<>(match.echoes());
    echoes.sort(Comparator.comparing(Echo::peak, Point.STRONGEST_FIRST));
    double strongestDb = echoes.get(0).peak().snrDb();
    Gaussian state = body.motion.estimate();
    double[] place = state.place();
    double variance = body.extent.lengthM() * body.extent.lengthM() + state.doubt() * state.doubt();
    // A long body's echoes are separate corners. A person's swing together, and do not average out.
    boolean isLong = body.extent.isLong();
    double[] weights = new double[echoes.size()];
    for (int k = 0; k < weights.length; k++) {
      Echo echo = echoes.get(k);
      weights[k] =
          echo.weight()
              * echo.powerAgainst(strongestDb)
              * (echo.moves() ? 1 : SLOW_BESIDE_MOVING)
              / (isLong ? 1 : 1 + echo.squaredDistance(place) / variance / OUTLYING);
    }
    return Echo.mean(echoes, weights, isLong ? 1.0 / echoes.size() : 1, sensor);
  }

  private static void checkSpeed(Hypothesis body, Echo seen, SensorModel sensor, boolean isSure) {
    double rangeM = isSure ? sensor.pose.rangeM(seen.at()) : Double.NaN;
    if (seen.moves() && !body.presence.wasMissed() && !Double.isNaN(rangeM - body.lastRangeM)) {
      sensor.speeds.compare(seen.speedMps(), body.unseenSeconds, rangeM - body.lastRangeM);
    }
    body.lastRangeM = rangeM;
  }
}
