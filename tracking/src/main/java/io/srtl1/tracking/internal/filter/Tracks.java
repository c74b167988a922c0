package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.Track;
import io.srtl1.tracking.Track.Coordinate;
import org.jspecify.annotations.Nullable;

/** A target's state in the coordinates that users read. */
final class Tracks {
  /** Keeps an angle's deviation finite at the sensor itself. */
  private static final double NEAREST_M = 1e-6;

  private Tracks() {}

  static Track of(Target target) {
    Gaussian state = target.motion.estimate();
    return target.space.ranged ? located(target, state) : bearing(target, state);
  }

  private static Track bearing(Target target, Gaussian state) {
    Coordinate azimuth = along(state, Space.X);
    return new Track(
        target.id,
        target.ageSeconds,
        target.presence.wasMissed(),
        snrDb(target),
        at(Space.wrap(azimuth.value()), azimuth, 1),
        target.space == Space.DIRECTION ? along(state, Space.Y) : null,
        null,
        null,
        null,
        null);
  }

  private static Track located(Target target, Gaussian state) {
    Coordinate x = along(state, Space.X);
    Coordinate y = along(state, Space.Y);
    Coordinate z = target.space == Space.VOLUME ? along(state, Space.Z) : null;
    double height = z == null ? 0 : z.value();
    double ground = Math.max(NEAREST_M, Math.sqrt(x.value() * x.value() + y.value() * y.value()));
    double range = Math.sqrt(ground * ground + height * height);
    double sin = x.value() / ground;
    double cos = y.value() / ground;
    double rise = height / range;
    double run = ground / range;
    Coordinate across = along(state, new double[] {cos, -sin, 0});
    Coordinate upwards = along(state, new double[] {-sin * rise, -cos * rise, run});
    return new Track(
        target.id,
        target.ageSeconds,
        target.presence.wasMissed(),
        snrDb(target),
        angle(sin, cos, across, ground),
        z == null ? null : angle(rise, run, upwards, range),
        along(state, new double[] {sin * run, cos * run, rise}),
        x,
        y,
        z);
  }

  /** An angle, with the deviations and the rate of a sideways motion seen from this far. */
  private static Coordinate angle(double sin, double cos, Coordinate sideways, double metres) {
    return at(Math.toDegrees(StrictMath.atan2(sin, cos)), sideways, Math.toDegrees(1 / metres));
  }

  private static Coordinate at(double value, Coordinate rest, double scale) {
    return new Coordinate(value, scale * rest.std(), scale * rest.rate(), scale * rest.rateStd());
  }

  private static Coordinate along(Gaussian state, double[] direction) {
    return new Coordinate(
        state.along(direction, false),
        Math.sqrt(state.variance(direction, false)),
        state.along(direction, true),
        Math.sqrt(state.variance(direction, true)));
  }

  private static @Nullable Double snrDb(Target target) {
    double mean = target.strength.meanDb();
    return Double.isNaN(mean) ? null : mean;
  }
}
