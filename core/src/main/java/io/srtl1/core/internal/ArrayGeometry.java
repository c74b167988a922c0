package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import java.util.Optional;

/** The {@link Geometry} of an array that has positions or coordinates. */
public final class ArrayGeometry {
  private ArrayGeometry() {}

  /** Of all its elements. */
  public static Optional<Geometry> of(AntennaArray array) {
    return array
        .positions()
        .map(positions -> Geometry.line(positions, array.phaseSign()))
        .or(() -> array.coordinates().map(rows -> Geometry.of(rows, array.phaseSign())));
  }

  /** Of its unmasked elements. */
  public static Optional<Geometry> ofActive(AntennaArray array) {
    return of(array).map(all -> all.select(array.activeElements()));
  }
}
