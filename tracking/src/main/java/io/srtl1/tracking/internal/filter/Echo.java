package io.srtl1.tracking.internal.filter;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import java.util.ArrayList;
import java.util.List;

/**
 * One bearing, or points that lie together, as independent and linear measurements of a state. A
 * place is measured along its line of sight and across it, where the errors of range and angle lie,
 * so no filter has to linearise.
 *
 * @param peak the strongest of its points
 * @param at x, y and z; all 0 for a bearing
 * @param speedMps radial; NaN if it is not measured
 * @param weight its points, each counted by its power against the peak's
 * @param spread the share of a body's spread that is left in it: 1, or less for a mean of corners
 */
record Echo(
    Point peak,
    Space space,
    Kind kind,
    double[] at,
    double speedMps,
    int points,
    double weight,
    double spread,
    List<Component> components) {

  /** No measurement is taken to be exact, in degrees, metres or metres a second. */
  private static final double LEAST_VARIANCE = 1e-8;

  /** An echo within this of the strongest counts fully: fading alone gives such a spread. */
  private static final double FADING_DB = 6;

  /** What its radial speed and its place say of an echo. */
  enum Kind {
    MOVING,
    /** It has no radial speed to speak of, or none was measured. */
    SLOW,
    /** Slow, and at a place that has long given such echoes. */
    BACKGROUND
  }

  /**
   * value = direction . (position, or velocity) + noise.
   *
   * @param direction a unit vector
   * @param wraps whether it is an azimuth
   */
  record Component(
      double[] direction, boolean ofVelocity, boolean wraps, double value, double variance) {
    Component {
      variance = Math.max(variance, LEAST_VARIANCE);
    }
  }

  static Echo bearing(Point point, SensorModel sensor) {
    double scale = sensor.noise.value();
    Reading azimuth = point.angleDeg();
    Reading elevation = point.elevationDeg();
    Component first =
        new Component(
            Space.X, false, true, Space.wrap(azimuth.value()), square(scale * azimuth.std()));
    List<Component> parts =
        elevation == null
            ? List.of(first)
            : List.of(
                first,
                new Component(
                    Space.Y, false, false, elevation.value(), square(scale * elevation.std())));
    return new Echo(point, Space.of(point), Kind.SLOW, new double[3], Double.NaN, 1, 1, 1, parts);
  }

  /** The weighted mean of echoes that have a range. The first lends it its deviations. */
  static Echo mean(List<Echo> echoes, double[] weights, double spread, SensorModel sensor) {
    double[] at = new double[3];
    double speed = 0;
    double speedWeight = 0;
    double total = 0;
    int points = 0;
    for (int k = 0; k < weights.length; k++) {
      Echo echo = echoes.get(k);
      for (int i = 0; i < at.length; i++) {
        at[i] += weights[k] * echo.at[i];
      }
      if (!Double.isNaN(echo.speedMps)) {
        speed += weights[k] * echo.speedMps;
        speedWeight += weights[k];
      }
      total += weights[k];
      points += echo.points;
    }
    for (int i = 0; i < at.length; i++) {
      at[i] /= total;
    }
    Echo first = echoes.get(0);
    speed /= speedWeight;
    return new Echo(
        first.peak,
        first.space,
        first.kind,
        at,
        speed,
        points,
        total,
        spread,
        components(first.peak, at, speed, sensor));
  }

  /** A point in its place, with no components yet. One with no angle lies straight ahead. */
  static Echo placed(Point point, Kind kind, SensorModel sensor) {
    Point.Position seen = point.position();
    seen = seen == null ? new Point.Position(0, requireNonNull(point.rangeM()).value(), 0) : seen;
    Reading speed = point.speedMps();
    double[] at = sensor.pose.place(seen);
    return new Echo(
        point,
        Space.of(point),
        kind,
        at,
        speed == null ? Double.NaN : speed.value(),
        1,
        1,
        1,
        List.of());
  }

  boolean moves() {
    return kind == Kind.MOVING;
  }

  /** From 0 to 1: how much the peak counts beside one with this SNR. It is 1 if either has none. */
  double powerAgainst(double strongestDb) {
    double belowDb = strongestDb - peak.snrDb() - FADING_DB;
    return belowDb > 0 ? StrictMath.pow(10, -Math.min(belowDb, 100) / 10) : 1;
  }

  /** Whether the two radial speeds can be those of one body: no limb outruns it by a walk. */
  boolean keepsPaceWith(Echo other) {
    return !(Math.abs(speedMps - other.speedMps) > Extent.WALK_MPS);
  }

  /** Over the ground. */
  double squaredDistance(double[] place) {
    return square(at[0] - place[0]) + square(at[1] - place[1]);
  }

  private static List<Component> components(
      Point peak, double[] at, double speedMps, SensorModel sensor) {
    Sight sight = Sight.along(sensor.pose.towards(at));
    double metresPerDegree = sensor.noise.value() * Math.toRadians(sight.rangeM());
    Reading elevation = peak.elevationDeg();
    Reading speed = peak.speedMps();
    List<Component> parts = new ArrayList<>(4);
    parts.add(position(sight.along(), at, requireNonNull(peak.rangeM()).std()));
    double acrossDeg = peak.hasAngle() ? peak.angleDeg().std() : 0;
    parts.add(position(sight.across(), at, metresPerDegree * sight.upwards()[2] * acrossDeg));
    if (elevation != null) {
      parts.add(position(sight.upwards(), at, metresPerDegree * elevation.std()));
    }
    if (speed != null) {
      parts.add(
          new Component(
              sight.along(),
              true,
              false,
              speedMps,
              square(speed.std()) + sensor.speeds.variance()));
    }
    return parts;
  }

  private static Component position(double[] direction, double[] at, double std) {
    double value = direction[0] * at[0] + direction[1] * at[1] + direction[2] * at[2];
    return new Component(direction, false, false, value, square(std));
  }

  private static double square(double x) {
    return x * x;
  }
}
