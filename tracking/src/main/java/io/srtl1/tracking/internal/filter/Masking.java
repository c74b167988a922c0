package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.tracking.Track.Coordinate;
import org.jspecify.annotations.Nullable;

/**
 * Whether an echo may mask a target. A radar takes one cell from each peak of its range-Doppler
 * map, so a neighbour in range and radial speed can do that from any bearing.
 */
final class Masking {
  /** The standard deviations of a body's peak in that map. */
  private static final double PEAK_M = 0.5;

  private static final double PEAK_MPS = 0.5;

  private final @Nullable Coordinate own;

  Masking(Target target) {
    own = target.space.ranged ? Tracks.of(target).rangeM() : null;
  }

  /** From 0, for an echo that is far away in the map, to 1. */
  double by(Point echo) {
    Reading range = echo.rangeM();
    Reading speed = echo.speedMps();
    if (own == null || range == null || speed == null) {
      return 0;
    }
    double farther = (range.value() - own.value()) / PEAK_M;
    double faster = (speed.value() - own.rate()) / PEAK_MPS;
    return StrictMath.exp(-(farther * farther + faster * faster) / 2);
  }
}
