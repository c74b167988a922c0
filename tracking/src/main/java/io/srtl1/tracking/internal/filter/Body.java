package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import io.srtl1.tracking.internal.filter.LinearPlot.Component;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;

/**
 * How a body's points are spread about its centre: an ellipse that lies along its heading. What
 * moves faster than a person is taken to be a vehicle, and keeps its size when it stops.
 */
final class Body {
  private static final double FASTEST_WALK_MPS = 2.5;
  private static final double FULL_SIZE_MPS = 5;

  /** Standard deviations for a car of 4.5 by 1.8 m, and for limbs and wheels. */
  static final double CAR_LENGTH_M = 1.4;

  private static final double CAR_WIDTH_M = 0.55;
  private static final double SPEED_SPREAD_MPS = 0.3;

  /** A person's height over their width. */
  private static final double TALLNESS = 3;

  /** The standard deviation for a slow body, which is 0 for a point. */
  private final double least;

  /** From 0 for a person to 1 for a car. */
  private double vehicle;

  private double headingX;
  private double headingY = 1;

  Body(Space space, double sizeM) {
    least = space.ranged ? sizeM / 4 : 0;
  }

  boolean isPoint() {
    return least == 0;
  }

  /** What the spread adds to the variance of one measurement. */
  double variance(Component part) {
    return variance(part.direction(), part.ofVelocity());
  }

  double variance(double[] direction, boolean ofVelocity) {
    if (isPoint()) {
      return 0;
    } else if (ofVelocity) {
      return SPEED_SPREAD_MPS * SPEED_SPREAD_MPS;
    }
    double width = Math.max(least, vehicle * CAR_WIDTH_M);
    double length = Math.max(least, vehicle * CAR_LENGTH_M);
    double along = direction[0] * headingX + direction[1] * headingY;
    double up = direction[2];
    return width * width
        + (length * length - width * width) * along * along
        + (TALLNESS * TALLNESS * least * least - width * width) * up * up;
  }

  /** Along the heading, across it, and up. */
  List<double[]> axes() {
    return List.of(
        new double[] {headingX, headingY, 0}, new double[] {headingY, -headingX, 0}, Space.Z);
  }

  double vehicle() {
    return vehicle;
  }

  /** Whether a speed above a walk is still believable. */
  static boolean mayBeVehicle(Gaussian state) {
    double vx = state.along(Space.X, true);
    double vy = state.along(Space.Y, true);
    double std = Math.sqrt(state.variance(Space.X, true) + state.variance(Space.Y, true));
    return Math.sqrt(vx * vx + vy * vy) + 2 * std > FASTEST_WALK_MPS;
  }

  /** Turns with the velocity, and grows with the speed that the target surely has. */
  void follow(Motion motion) {
    if (isPoint()) {
      return;
    }
    Gaussian state = motion.estimate();
    double vx = state.along(Space.X, true);
    double vy = state.along(Space.Y, true);
    double speed = Math.sqrt(vx * vx + vy * vy);
    if (speed > FASTEST_WALK_MPS) {
      headingX = vx / speed;
      headingY = vy / speed;
      double sure =
          speed - 3 * Math.sqrt(state.variance(new double[] {headingX, headingY, 0}, true));
      double share = (sure - FASTEST_WALK_MPS) / (FULL_SIZE_MPS - FASTEST_WALK_MPS);
      vehicle = Math.max(vehicle, Math.min(1, share));
    }
  }

  void write(Stored.Output out) {
    out.writeDouble(vehicle);
    out.writeDouble(headingX);
    out.writeDouble(headingY);
  }

  void read(DataInput in) throws IOException {
    vehicle = in.readDouble();
    headingX = in.readDouble();
    headingY = in.readDouble();
  }
}
