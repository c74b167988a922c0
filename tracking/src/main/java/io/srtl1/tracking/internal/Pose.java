package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Point;

/** Where a sensor stands and points, in the frame that its targets are tracked in. */
public final class Pose {
  /** A lone sensor's: its own frame. */
  public static final Pose ORIGIN = new Pose(0, 0, 0, 0, 0, 0);

  private final double[] place;

  /** The sensor's right, boresight and up. */
  private final double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  /**
   * Turns the sensor by its roll, then by its tilt, and then by its yaw.
   *
   * @param yawDeg its boresight, from +y towards +x
   * @param tiltDeg downwards
   * @param rollDeg clockwise, as seen from behind
   */
  public Pose(double xM, double yM, double heightM, double yawDeg, double tiltDeg, double rollDeg) {
    place = new double[] {xM, yM, heightM};
    for (double[] axis : axes) {
      turn(axis, 2, 0, rollDeg);
      turn(axis, 2, 1, tiltDeg);
      turn(axis, 1, 0, yawDeg);
    }
  }

  /** Where the sensor's point lies in the common frame: x, y and z. */
  public double[] place(Point.Position seen) {
    double[] at = place.clone();
    for (int i = 0; i < at.length; i++) {
      at[i] += seen.x() * axes[0][i] + seen.y() * axes[1][i] + seen.z() * axes[2][i];
    }
    return at;
  }

  /** The way from the sensor to a place. */
  public double[] towards(double[] at) {
    return new double[] {at[0] - place[0], at[1] - place[1], at[2] - place[2]};
  }

  public double rangeM(double[] at) {
    double[] way = towards(at);
    return Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]);
  }

  /** Of the angle between the boresight and the way to a place. */
  public double cosine(double[] at) {
    double[] way = towards(at);
    double ahead = way[0] * axes[1][0] + way[1] * axes[1][1] + way[2] * axes[1][2];
    return ahead / Math.max(Double.MIN_NORMAL, rangeM(at));
  }

  private static void turn(double[] vector, int from, int to, double degrees) {
    double sin = StrictMath.sin(Math.toRadians(degrees));
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double moved = vector[from] * sin + vector[to] * cos;
    vector[from] = vector[from] * cos - vector[to] * sin;
    vector[to] = moved;
  }
}
