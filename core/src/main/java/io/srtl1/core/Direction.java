package io.srtl1.core;

import java.util.OptionalDouble;

/**
 * Where a wave comes from.
 *
 * @param angleDeg degrees from broadside; with coordinates, the azimuth from +y towards +x
 * @param elevationDeg degrees above the x-y plane, if the array measures that
 */
public record Direction(double angleDeg, OptionalDouble elevationDeg) {}
