package io.srtl1.tracking;

import io.srtl1.core.Detection;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Range;
import io.srtl1.core.internal.Reading;

/**
 * One detection, as the tracker takes it. Immutable: each {@code with} gives a changed copy.
 *
 * <p>Each method throws {@link InvalidInputException} for a value that is not finite, or beyond
 * 10^9 in size, and for a negative deviation or range.
 */
public final class Observation {
  private final Point point;

  private Observation(Point point) {
    this.point = point;
  }

  /** An azimuth, from +y towards +x, and its standard deviation. */
  public static Observation bearing(double angleDeg, double stdDeg) {
    return new Observation(
        new Point(new Reading(angleDeg, stdDeg).check("angleDeg"), null, null, null, Double.NaN));
  }

  /** A solver's detection, with its elevation, deviations and SNR. */
  public static Observation of(Detection detection) {
    Observation flat =
        bearing(detection.angleDeg(), detection.angleStdDeg()).withSnrDb(detection.snrDb());
    return detection.elevationDeg().isEmpty()
        ? flat
        : flat.withElevation(
            detection.elevationDeg().getAsDouble(), detection.elevationStdDeg().orElse(0));
  }

  /** The SNR helps to tell targets from each other, and from noise. */
  public Observation withSnrDb(double snrDb) {
    Range.check("snrDb", snrDb, -Reading.LARGEST, Reading.LARGEST);
    return new Observation(
        new Point(point.angleDeg(), point.elevationDeg(), point.rangeM(), point.speedMps(), snrDb));
  }

  /** Degrees above the x-y plane. */
  public Observation withElevation(double elevationDeg, double stdDeg) {
    Reading elevation = new Reading(elevationDeg, stdDeg).check("elevationDeg");
    return new Observation(
        new Point(point.angleDeg(), elevation, point.rangeM(), point.speedMps(), point.snrDb()));
  }

  /** With a range, the observation is a point on a body, which is tracked in metres. */
  public Observation withRange(double rangeM, double stdM) {
    Range.check("rangeM", rangeM, 0, Reading.LARGEST);
    Reading range = new Reading(rangeM, stdM).check("rangeM");
    return new Observation(
        new Point(point.angleDeg(), point.elevationDeg(), range, point.speedMps(), point.snrDb()));
  }

  /** Positive when receding. It is used only together with a range. */
  public Observation withRadialVelocity(double velocityMps, double stdMps) {
    Reading speed = new Reading(velocityMps, stdMps).check("radialVelocityMps");
    return new Observation(
        new Point(point.angleDeg(), point.elevationDeg(), point.rangeM(), speed, point.snrDb()));
  }

  Point point() {
    return point;
  }

  @Override
  public String toString() {
    return point.toString();
  }
}
