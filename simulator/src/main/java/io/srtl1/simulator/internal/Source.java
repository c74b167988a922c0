package io.srtl1.simulator.internal;

/** One plane wave in a simulated scene. */
public record Source(double angleDeg, double amplitude, double phaseDeg) {
  public Source at(double otherAngleDeg) {
    return new Source(otherAngleDeg, amplitude, phaseDeg);
  }
}
