package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.internal.Pose;
import io.srtl1.tracking.internal.Stored;
import java.io.IOException;
import java.util.List;

/** A sensor's pose, and all that the tracker has learned of the sensor. */
public final class SensorModel {
  /** How far back habits are remembered, and the least of that in the scans of a slow sensor. */
  private static final double MEMORY_SECONDS = 5;

  private static final double MEMORY_SCANS = 40;

  /**
   * About a tenth of a body's points have a wrong angle. More than that in one place is no chance.
   */
  private static final double DENSE_SHARE = 0.15;

  final Pose pose;
  final NoiseScale noise = new NoiseScale();
  final Clutter clutter = new Clutter();
  final Births births = new Births();
  final Background background = new Background();
  final RadialSpeeds speeds = new RadialSpeeds();

  /** How many points a moving body gives in a scan. */
  final RunningMean bodyPoints = new RunningMean(0, 0);

  private final RunningMean interval = new RunningMean(0, 0);
  private boolean measuresAngles;

  public SensorModel(Pose pose) {
    this.pose = pose;
  }

  /** Whether the radial speeds have the wrong sign or unit, or the scans the wrong times. */
  public boolean speedsContradictRanges() {
    return speeds.contradictRanges();
  }

  /** The usual time from one scan to the next, or 0 before the second. */
  double intervalSeconds() {
    return interval.mean();
  }

  /** From 0 to 1: whether so many moving points are enough for a body, on this sensor. */
  double asDenseAsBody(int points) {
    double share = points / Math.max(points, DENSE_SHARE * bodyPoints.mean());
    return share * share;
  }

  /** Takes the points of a moving body that no other outshines. */
  void learnBodyPoints(int points) {
    bodyPoints.add(points, 10 * memory());
  }

  /** In scans. */
  double memory() {
    return Math.max(MEMORY_SCANS, MEMORY_SECONDS / Math.max(1e-6, interval.mean()));
  }

  /**
   * Learns from a new scan, and returns its points that can be tracked. A range with no angle is
   * one only if the sensor has never given an angle.
   */
  List<Point> begin(double dt, List<Point> points) {
    if (dt > 0) {
      // A pause is no change of pace.
      interval.add(Math.min(dt, 10 * (interval.mean() > 0 ? interval.mean() : dt)), MEMORY_SCANS);
    }
    speeds.learnStep(points);
    measuresAngles = measuresAngles || points.stream().anyMatch(Point::hasAngle);
    return measuresAngles ? points.stream().filter(Point::hasAngle).toList() : points;
  }

  public void write(Stored.Output out) {
    noise.write(out);
    clutter.write(out);
    births.write(out);
    interval.write(out);
    background.write(out);
    speeds.write(out);
    bodyPoints.write(out);
    out.writeBoolean(measuresAngles);
  }

  /** Fills a new model with what {@link #write} wrote. */
  public void read(Stored.Input in) throws IOException {
    noise.read(in);
    clutter.read(in);
    if (in.version() >= 2) {
      births.read(in);
    }
    interval.read(in);
    if (in.version() >= 3) {
      background.read(in);
      speeds.read(in);
      bodyPoints.read(in);
      measuresAngles = in.readBoolean();
    }
  }
}
