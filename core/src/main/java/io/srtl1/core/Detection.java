package io.srtl1.core;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One plane wave found in a snapshot. A later release may add components, and keeps the
 * constructors.
 *
 * @param angleDeg degrees from broadside; with coordinates, the azimuth from +y towards +x
 * @param amplitude in the snapshot's units; in a pooled block, the root of the mean power
 * @param phaseDeg phase of the complex amplitude, from -180 to 180
 * @param snrDb the wave's power at an average element over the noise variance
 * @param angleStdDeg standard deviation of {@code angleDeg}
 * @param elevationDeg degrees above the x-y plane, if the array measures that
 * @param elevationStdDeg standard deviation of {@code elevationDeg}
 * @param aliases other directions that the array cannot tell from this one, in the field profile
 */
public record Detection(
    double angleDeg,
    double amplitude,
    double phaseDeg,
    double snrDb,
    double angleStdDeg,
    OptionalDouble elevationDeg,
    OptionalDouble elevationStdDeg,
    List<Direction> aliases) {

  public Detection {
    aliases = List.copyOf(aliases);
  }

  /** A wave with no elevation and no alias. */
  public Detection(
      double angleDeg, double amplitude, double phaseDeg, double snrDb, double angleStdDeg) {
    this(
        angleDeg,
        amplitude,
        phaseDeg,
        snrDb,
        angleStdDeg,
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        List.of());
  }
}
