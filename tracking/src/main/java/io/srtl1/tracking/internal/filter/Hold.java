package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.Targets;
import io.srtl1.tracking.internal.Pose;
import java.util.List;

/**
 * The hold step: what becomes of a target that a scan did not detect. A miss says little if another
 * target hides it, and nothing if it has come to rest, since a still person gives almost no points.
 */
final class Hold {
  /** How often a target that another covers gets no echo of its own. */
  private static final double UNRESOLVED = 0.8;

  /** The standard deviations of a body's peak in the range-Doppler map. */
  private static final double PEAK_M = 0.5;

  private static final double PEAK_MPS = 0.5;

  /** A body at rest stays in its place once it has been unseen for this long. */
  private static final double STOP_SECONDS = 0.3;

  /** Half the width of a shadow. */
  private static final double SHADOW_M = 0.3;

  private Hold() {}

  static void apply(Association found, SensorModel sensor, Targets wanted) {
    List<Echo> others =
        found.matches.stream()
            .filter(match -> match.target().isConfirmed() && match.target().space.ranged)
            .map(match -> match.echoes().get(0))
            .toList();
    found.missed.forEach(
        (target, merged) -> {
          if (target.isResting()) {
            rest(target);
          } else {
            target.presence.missed(
                target.isConfirmed()
                    ? UNRESOLVED * Math.max(merged, covered(target, others, sensor.pose, wanted))
                    : 0);
          }
        });
  }

  private static void rest(Hypothesis body) {
    body.presence.rest();
    if (body.unseenSeconds > STOP_SECONDS) {
      body.motion.stop(body.extent.lengthM());
    }
  }

  /**
   * From 0 to 1. Among moving targets, a nearer one may stand in the line of sight. And a radar
   * takes one cell from each peak of its map, so a neighbour in range and radial speed masks a
   * target from any bearing.
   */
  private static double covered(Hypothesis target, List<Echo> others, Pose pose, Targets wanted) {
    Gaussian state = target.motion.estimate();
    Sight sight = Sight.along(pose.towards(state.place()));
    double speedMps = state.along(sight.along(), true);

    double most = 0;
    for (Echo other : target.space.ranged ? others : List.<Echo>of()) {
      double farther = pose.rangeM(other.at()) - sight.rangeM();
      double[] way = pose.towards(other.at());
      double aside = way[0] * sight.across()[0] + way[1] * sight.across()[1];
      double masked = square(farther / PEAK_M) + square((other.speedMps() - speedMps) / PEAK_MPS);
      double blocked =
          farther < 0 && wanted == Targets.MOVING ? square(aside / SHADOW_M) : Double.NaN;
      double least = masked < blocked || Double.isNaN(blocked) ? masked : blocked;
      most = least < 20 ? Math.max(most, StrictMath.exp(-least / 2)) : most;
    }
    return most;
  }

  private static double square(double x) {
    return x * x;
  }
}
