package io.srtl1.tracking.internal.filter;

/** A line of sight, with the unit vectors along it, across it to the right, and upwards. */
record Sight(double rangeM, double groundM, double[] along, double[] across, double[] upwards) {
  /** Keeps the directions finite at the sensor itself. */
  private static final double NEAREST_M = 1e-6;

  static Sight along(double[] way) {
    double ground = Math.sqrt(way[0] * way[0] + way[1] * way[1]);
    double sin = ground < NEAREST_M ? 0 : way[0] / ground;
    double cos = ground < NEAREST_M ? 1 : way[1] / ground;
    ground = Math.max(NEAREST_M, ground);
    double range = Math.sqrt(ground * ground + way[2] * way[2]);
    double rise = way[2] / range;
    double run = ground / range;
    return new Sight(
        range,
        ground,
        new double[] {sin * run, cos * run, rise},
        new double[] {cos, -sin, 0},
        new double[] {-sin * rise, -cos * rise, run});
  }
}
