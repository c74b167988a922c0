package io.srtl1.simulator.internal;

import org.jspecify.annotations.Nullable;

/**
 * One plane wave in a simulated scene.
 *
 * @param elevationDeg null if the array measures none
 * @param targetId null if it lasts for one snapshot only
 */
public record Source(
    double angleDeg,
    @Nullable Double elevationDeg,
    double amplitude,
    double phaseDeg,
    @Nullable Long targetId) {

  public Source(double angleDeg, @Nullable Double elevationDeg, double amplitude, double phaseDeg) {
    this(angleDeg, elevationDeg, amplitude, phaseDeg, null);
  }

  public Source(double angleDeg, double amplitude, double phaseDeg) {
    this(angleDeg, null, amplitude, phaseDeg);
  }

  public Source at(double otherAngleDeg) {
    return new Source(otherAngleDeg, elevationDeg, amplitude, phaseDeg, targetId);
  }

  public Source raisedTo(double otherElevationDeg) {
    return new Source(angleDeg, otherElevationDeg, amplitude, phaseDeg, targetId);
  }
}
