package io.srtl1.core.internal.array;

import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Limits;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The directions that an array with coordinates is solved on: each azimuth at each elevation.
 *
 * @param elevationsDeg empty if the array measures none
 */
public record DirectionGrid(double[] azimuthsDeg, double[] elevationsDeg) {
  /** Steps in half a circle, for each half-wavelength of extent. A step is half a beam. */
  private static final double DENSITY = 3.2;

  /** A grid that would pass the limits is thinned as far as this. */
  private static final double LEAST_DENSITY = 2;

  private static final int FEWEST_AZIMUTH_STEPS = 24;
  private static final int FEWEST_ELEVATION_STEPS = 8;

  /** Nearer to the poles, the azimuth hardly changes a snapshot. */
  private static final double HIGHEST_DEG = 80;

  /** Keeps the axes that are given, and suits the others to the array's size. */
  public static DirectionGrid of(
      Geometry geometry, double @Nullable [] azimuthsDeg, double @Nullable [] elevationsDeg) {
    if (elevationsDeg == null && !geometry.hasHeight()) {
      double steps = IdealLine.grid(new double[] {0, geometry.width()}).length;
      return new DirectionGrid(
          azimuthsDeg == null ? azimuths(geometry, steps) : azimuthsDeg, new double[0]);
    }
    for (double density = DENSITY; ; density -= 0.1) {
      double across = Math.max(FEWEST_AZIMUTH_STEPS, density * geometry.width());
      double up =
          Math.max(
              FEWEST_ELEVATION_STEPS,
              density * Math.max(geometry.height(), elevationReach(geometry)));
      DirectionGrid grid =
          new DirectionGrid(
              azimuthsDeg == null ? azimuths(geometry, across) : azimuthsDeg,
              elevationsDeg == null ? elevations(up) : elevationsDeg);
      if (density < LEAST_DENSITY || Limits.allowShape(geometry.elements(), grid.size())) {
        return grid;
      }
    }
  }

  public long size() {
    return (long) azimuthsDeg.length * Math.max(1, elevationsDeg.length);
  }

  /** With depth, the elevation also shows in how the horizontal phases shrink. */
  private static double elevationReach(Geometry geometry) {
    return geometry.hasDepth() ? geometry.width() / 2 : 0;
  }

  private static double[] azimuths(Geometry geometry, double stepsInHalfACircle) {
    int steps = even(stepsInHalfACircle);
    return geometry.hasDepth()
        ? spaced(-180, 180.0 / steps, 2 * steps)
        : spaced(-90, 180.0 / steps, steps + 1);
  }

  private static double[] elevations(double stepsInHalfACircle) {
    int steps = even(stepsInHalfACircle * HIGHEST_DEG / 90);
    return spaced(-HIGHEST_DEG, 2 * HIGHEST_DEG / steps, steps + 1);
  }

  /** An even count puts a point straight ahead. One past the limit is refused later. */
  private static int even(double steps) {
    return 2 * (int) Math.ceil(Math.min(steps, 100.0 * Limits.GRID_POINTS) / 2);
  }

  private static double[] spaced(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(n -> first + step * n).toArray();
  }
}
