package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.Targets;
import java.util.ArrayList;
import java.util.List;

/**
 * Weighs each body against those that could have made it. A mirror image or a sidelobe repeats and
 * moves as smoothly as a body. But it gives fewer or weaker points, and is never nearer.
 *
 * <p>A body's strength against another is the log of a ratio, so 0 is an equal's. The constants
 * were fitted on the scenes that docs/tracking.md lists as tuned.
 */
final class Ghosts {
  /** Counts of points tell nothing if a body gives the first number, and all from the second on. */
  private static final double FEW_POINTS = 2.5;

  private static final double MANY_POINTS = 5.5;

  /** Added to both counts, since 1 against 3 says less than 10 against 30. */
  private static final double SPARE_POINTS = 1.5;

  /** A farther body rightly gives fewer points, by this power of the range. */
  private static final double RANGE_POWER = 0.2;

  /** For each dB that range and angle do not explain: 10 dB weigh as half of the points. */
  private static final double PER_DB = 0.07;

  /** No reflection is free, so an SNR within a few dB of the other's speaks for a body. */
  private static final double AS_STRONG = 0.4;

  private static final double AS_STRONG_DB = 3;

  /** How far apart two walkers' SNRs are by chance. */
  private static final double FADING_DB = 4;

  /** About the error of a track's radial speed. */
  private static final double SAME_SPEED_MPS = 0.2;

  private static final double CROSSING_SECONDS = 0.5;

  /** Shares of the sensor's usual points: the least for a body, and for one that is setting off. */
  private static final double LEAST_SHARE = 0.3;

  private static final double SETTING_OFF_SHARE = 0.7;

  /** Only a target that is this likely can be a ghost's source. */
  private static final double LIKELY = 0.9;

  /** Bounds for the loss by range and by angle: the near field, and about 70 degrees. */
  private static final double NEAREST_M = 0.5;

  private static final double LEAST_COSINE = 0.3;

  /** A body as this scan shows it. */
  private record Seen(
      Hypothesis body, int points, boolean moves, Gaussian state, Sight sight, double cosine) {
    double rangeM() {
      return Math.max(NEAREST_M, sight.rangeM());
    }

    double radialMps() {
      return state.along(sight.along(), true);
    }
  }

  private final SensorModel sensor;
  private final double bodySizeM;
  private final Targets wanted;
  private final List<Seen> bodies = new ArrayList<>();

  private Ghosts(SensorModel sensor, double bodySizeM, Targets wanted) {
    this.sensor = sensor;
    this.bodySizeM = bodySizeM;
    this.wanted = wanted;
  }

  static void weigh(Association found, SensorModel sensor, double bodySizeM, Targets wanted) {
    Ghosts ghosts = new Ghosts(sensor, bodySizeM, wanted);
    found.matches.forEach(match -> ghosts.add(match.target(), match.echoes()));
    found.missed.keySet().forEach(target -> ghosts.add(target, List.of()));
    List<Seen> sources =
        ghosts.bodies.stream()
            .filter(seen -> seen.points > 0 && seen.body.presence.probability() > LIKELY)
            .toList();
    ghosts.bodies.forEach(seen -> ghosts.weigh(seen, sources));
  }

  private void add(Hypothesis target, List<Echo> echoes) {
    if (!target.extent.isPoint()) {
      int points = 0;
      boolean moves = false;
      for (Echo echo : echoes) {
        points += echo.points();
        moves |= echo.moves();
      }
      target.prominence.count(points, sensor.intervalSeconds());
      Gaussian state = target.motion.estimate();
      double[] place = state.place();

      double cosine = Math.max(LEAST_COSINE, sensor.pose.cosine(place));
      bodies.add(
          new Seen(target, points, moves, state, Sight.along(sensor.pose.towards(place)), cosine));
    }
  }

  private void weigh(Seen seen, List<Seen> sources) {
    Prominence own = seen.body.prominence;
    double usual = sensor.bodyPoints.mean();
    double least = seen.moves ? LEAST_SHARE * usual : 0;
    double now = Math.min(0, byPoints(seen.points, least));
    double lately = Math.min(0, byPoints(own.points(), least));
    boolean hasRival = false;
    for (Seen source : sources) {
      if (source.body != seen.body && mayMake(source, seen)) {
        boolean isWalker = source.body.isConfirmed() && source.moves;
        double points =
            Math.max(source.body.prominence.points(), isWalker ? SETTING_OFF_SHARE * usual : 0);
        double byPower = byPower(seen, source);
        now = Math.min(now, byPower + byPoints(seen.points, Math.max(source.points, points)));
        lately = Math.min(lately, byPower + byPoints(own.points(), points));
        hasRival |=
            wanted == Targets.MOVING && source.body.isConfirmed() && (source.moves || seen.moves);
      }
    }
    own.weigh(
        seen.body,
        new Prominence.Standing(now, lately, seen.points > 0, seen.moves, hasRival),
        sensor.intervalSeconds());
    if (seen.moves && seen.body.isConfirmed() && lately > Prominence.EQUAL) {
      sensor.learnBodyPoints(seen.points);
    }
  }

  /**
   * An image moves when its body does, and about as fast. What is still has only sidelobes. One
   * that crosses the view has no radial speed either, so that takes a moment to tell.
   */
  private boolean mayMake(Seen source, Seen ghost) {
    boolean isStill = !ghost.moves && !ghost.body.activity.hasMoved();
    if (isStill && !source.moves) {
      return Math.abs(source.rangeM() - ghost.rangeM()) < bodySizeM / 4;
    }
    return (source.moves || source.body.activity.hasMoved())
        && (!isStill
            || ghost.body.ageSeconds < CROSSING_SECONDS
            || ghost.state.speed() > SAME_SPEED_MPS)
        && source.rangeM() < ghost.rangeM() + bodySizeM
        && Math.abs(source.state.speed() - ghost.state.speed()) < Extent.WALK_MPS;
  }

  private double byPoints(double points, double others) {
    double telling = telling(others);
    return telling == 0
        ? 0
        : telling * StrictMath.log((points + SPARE_POINTS) / (others + SPARE_POINTS));
  }

  /** From 0 to 1: how much counts of points tell. Before any body is known, the other's decide. */
  private double telling(double others) {
    double usual = sensor.bodyPoints.mean() > 0 ? sensor.bodyPoints.mean() : others;
    return share((usual - FEW_POINTS) / (MANY_POINTS - FEW_POINTS));
  }

  /**
   * An echo's amplitude is taken to fall with the range. One that does not move as an image would
   * is also allowed the antenna's loss at its angle, and where power alone must decide, some
   * fading.
   */
  private double byPower(Seen seen, Seen source) {
    double farther = Math.max(1, seen.rangeM() / source.rangeM());
    double db = seen.body.strength.meanDb() - source.body.strength.meanDb();
    double strength = RANGE_POWER * StrictMath.log(farther);
    if (Double.isNaN(db)) {
      return strength;
    }
    double lossDb = 20 * StrictMath.log10(farther);
    if (!movesAsImage(seen, source)) {
      lossDb += 20 * StrictMath.log10(Math.max(1, source.cosine / seen.cosine));
      lossDb += FADING_DB * (1 - telling(source.points));
    }
    return strength + AS_STRONG * share(1 + db / AS_STRONG_DB) + PER_DB * Math.min(0, db + lossDb);
  }

  /**
   * Whether its radial speed is that of the source's image in a wall half way between them, that of
   * the source itself as in a sidelobe, or the mean of the two, as on a path with one bounce.
   */
  private static boolean movesAsImage(Seen seen, Seen source) {
    double distance = Math.max(NEAREST_M, seen.state.distance(source.state));
    double[] normal = new double[3];
    double[] from = source.state.place();
    double[] to = seen.state.place();
    double facing = 0;
    for (int i = 0; i < 2; i++) {
      normal[i] = (to[i] - from[i]) / distance;
      facing += normal[i] * seen.sight.along()[i];
    }
    double mirrored =
        source.state.along(seen.sight.along(), true)
            - 2 * source.state.along(normal, true) * facing;
    double direct = source.radialMps();
    double own = seen.radialMps();
    return Math.min(
            Math.abs(own - (mirrored + direct) / 2),
            Math.min(Math.abs(own - mirrored), Math.abs(own - direct)))
        < SAME_SPEED_MPS + Math.sqrt(source.state.variance(source.sight.across(), true));
  }

  private static double share(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
