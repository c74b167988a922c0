package io.srtl1.simulator.internal;

import org.jspecify.annotations.Nullable;

/**
 * One plane wave in a simulated scene.
 *
 * @param elevationDeg null if the array measures none
 */
public record Source(
    double angleDeg, @Nullable Double elevationDeg, double amplitude, double phaseDeg) {

  public Source(double angleDeg, double amplitude, double phaseDeg) {
    this(angleDeg, null, amplitude, phaseDeg);
  }

  public Source at(double otherAngleDeg) {
    return new Source(otherAngleDeg, elevationDeg, amplitude, phaseDeg);
  }

  public Source raisedTo(double otherElevationDeg) {
    return new Source(angleDeg, otherElevationDeg, amplitude, phaseDeg);
  }
}
