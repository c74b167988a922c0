package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.Track.Coordinate;
import org.jspecify.annotations.Nullable;

/** A target's state in the coordinates that users read. */
final class TrackCoordinates {
  private static final Coordinate NO_ANGLE = new Coordinate(0, Point.NO_ANGLE.std(), 0, 0);

  private TrackCoordinates() {}

  static Track of(Hypothesis target) {
    Gaussian state = target.motion.estimate();
    return target.space.ranged ? located(target, state) : bearing(target, state);
  }

  private static Track bearing(Hypothesis target, Gaussian state) {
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

  private static Track located(Hypothesis target, Gaussian state) {
    Sight sight = Sight.along(state.place());
    boolean hasAngle = target.space != Space.RANGE;
    boolean hasHeight = target.space == Space.VOLUME;
    double[] across = sight.across();
    return new Track(
        target.id,
        target.ageSeconds,
        target.presence.wasMissed(),
        snrDb(target),
        hasAngle ? angle(-across[1], across[0], along(state, across), sight.groundM()) : NO_ANGLE,
        hasHeight
            ? angle(
                sight.along()[2], sight.upwards()[2], along(state, sight.upwards()), sight.rangeM())
            : null,
        along(state, sight.along()),
        hasAngle ? along(state, Space.X) : null,
        hasAngle ? along(state, Space.Y) : null,
        hasHeight ? along(state, Space.Z) : null);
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

  private static @Nullable Double snrDb(Hypothesis target) {
    double mean = target.strength.meanDb();
    return Double.isNaN(mean) ? null : mean;
  }
}
