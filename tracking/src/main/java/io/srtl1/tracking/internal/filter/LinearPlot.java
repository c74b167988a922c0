package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import java.util.ArrayList;
import java.util.List;

/**
 * A plot as independent, linear measurements of a state. A point is measured along its line of
 * sight and across it, where the errors of range and angle lie, so no filter has to linearise.
 */
record LinearPlot(Point plot, Space space, List<Component> components) {
  /** No measurement is taken to be exact, in degrees, metres or metres a second. */
  private static final double LEAST_VARIANCE = 1e-8;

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

  /** The angles' stated deviations are multiplied by the scale. */
  static LinearPlot of(Point plot, double scale) {
    Reading range = plot.rangeM();
    return new LinearPlot(
        plot, Space.of(plot), range == null ? direction(plot, scale) : point(plot, range, scale));
  }

  private static List<Component> direction(Point plot, double scale) {
    Reading azimuth = plot.angleDeg();
    Reading elevation = plot.elevationDeg();
    Component first =
        new Component(
            Space.X, false, true, Space.wrap(azimuth.value()), square(scale * azimuth.std()));
    return elevation == null
        ? List.of(first)
        : List.of(first, position(Space.Y, elevation.value(), scale * elevation.std()));
  }

  private static List<Component> point(Point plot, Reading range, double scale) {
    Reading elevation = plot.elevationDeg();
    Reading speed = plot.speedMps();
    double azimuth = Math.toRadians(plot.angleDeg().value());
    double up = elevation == null ? 0 : Math.toRadians(elevation.value());
    double sin = StrictMath.sin(azimuth);
    double cos = StrictMath.cos(azimuth);
    double rise = StrictMath.sin(up);
    double run = StrictMath.cos(up);
    double[] sight = {sin * run, cos * run, rise};
    double metresPerDegree = Math.toRadians(range.value());

    List<Component> parts = new ArrayList<>(4);
    parts.add(position(sight, range.value(), range.std()));
    double across = metresPerDegree * run * scale * plot.angleDeg().std();
    parts.add(position(new double[] {cos, -sin, 0}, 0, across));
    if (elevation != null) {
      double[] upwards = {-sin * rise, -cos * rise, run};
      parts.add(position(upwards, 0, metresPerDegree * scale * elevation.std()));
    }
    if (speed != null) {
      parts.add(new Component(sight, true, false, speed.value(), square(speed.std())));
    }
    return parts;
  }

  private static Component position(double[] direction, double value, double std) {
    return new Component(direction, false, false, value, square(std));
  }

  private static double square(double x) {
    return x * x;
  }
}
