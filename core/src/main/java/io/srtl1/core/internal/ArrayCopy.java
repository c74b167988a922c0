package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;

/** Makes arrays that differ a little from another. */
public final class ArrayCopy {
  private ArrayCopy() {}

  /** A builder that holds all of the array's definition, under this name. */
  public static AntennaArray.Builder of(AntennaArray array, String name) {
    AntennaArray.Builder copy = layout(array, name);
    array.modelErrorDb().ifPresent(copy::modelErrorDb);
    return array.isIdeal() ? copy : copy.manifold(array.manifold());
  }

  /** All but what is measured: the manifold and its model error. */
  public static AntennaArray.Builder layout(AntennaArray array, String name) {
    AntennaArray.Builder copy =
        AntennaArray.builder(name)
            .phaseSign(array.phaseSign())
            .anglesDeg(array.anglesDeg())
            .elevationsDeg(array.elevationsDeg())
            .channelMap(array.channelMap())
            .channels(array.channels())
            .masked(array.masked());
    array.positions().ifPresent(copy::positions);
    array.coordinates().ifPresent(copy::coordinates);
    return copy;
  }
}
