package io.srtl1.core.internal;

/** What is scored of a source, true or detected. */
public record Bearing(double angleDeg, double amplitude) {
  /** The degrees between two bearings, the short way round. */
  public double distanceDeg(Bearing other) {
    return Math.abs(Math.IEEEremainder(angleDeg - other.angleDeg, 360));
  }
}
