package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import io.srtl1.tracking.internal.filter.Echo.Component;
import java.io.IOException;
import java.util.List;

/**
 * How a body's points are spread about its centre: an ellipse that lies along its heading. Its size
 * is measured from the points. The speed only bounds it, since fast things keep their distance.
 */
final class Extent {
  /** No one walks faster. */
  static final double WALK_MPS = 2.5;

  /**
   * The most that a deviation may be. Along the heading it grows by this time for each m/s over a
   * walk, up to a quarter of a parking space. Across, it is a sixth of a road's lane. So the gate
   * takes in neither the body ahead nor that in the next lane.
   */
  private static final double HEADWAY_SECONDS = 0.56;

  private static final double LONGEST_M = 1.4;

  private static final double WIDEST_M = 0.55;

  /** The deviation of the radial speeds of limbs and wheels. */
  private static final double SPEED_SPREAD_MPS = 0.3;

  /** A person's height over their width. */
  private static final double TALLNESS = 3;

  private static final double MEMORY_SCANS = 30;

  /** The least deviation, which is 0 for a point. */
  private final double least;

  /** The measured variances, as shares of the most that they may be. */
  private final RunningMean length = new RunningMean(1, 10);

  private final RunningMean width = new RunningMean(1, 10);
  private double longestM;
  private double headingX;
  private double headingY = 1;

  Extent(Space space, double sizeM) {
    least = space.ranged ? sizeM / 4 : 0;
  }

  boolean isPoint() {
    return least == 0;
  }

  /** The deviation along the heading. */
  double lengthM() {
    return Math.max(least, longestM * Math.sqrt(Math.min(1, length.mean())));
  }

  /** Whether it is larger than a slow body can be. */
  boolean isLong() {
    return lengthM() > least;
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
    double across = Math.max(least, widestM() * Math.sqrt(Math.min(1, width.mean())));
    double ahead = lengthM();
    double along = direction[0] * headingX + direction[1] * headingY;
    double up = direction[2];
    return across * across
        + (ahead * ahead - across * across) * along * along
        + (TALLNESS * TALLNESS * least * least - across * across) * up * up;
  }

  /** Along the heading, and across it. */
  List<double[]> axes() {
    return List.of(new double[] {headingX, headingY, 0}, new double[] {headingY, -headingX, 0});
  }

  /** The largest deviation along the heading that a body of this speed may have. */
  static double longestM(double speedMps) {
    return Math.min(LONGEST_M, HEADWAY_SECONDS * Math.max(0, speedMps - WALK_MPS));
  }

  /** Turns with the velocity. The bound grows with the speed that the target surely has had. */
  void follow(Gaussian state) {
    double speed = state.speed();
    if (!isPoint() && speed > WALK_MPS) {
      headingX = state.along(Space.X, true) / speed;
      headingY = state.along(Space.Y, true) / speed;
      double sure = speed - 3 * Math.sqrt(state.variance(axes().get(0), true));
      longestM = Math.max(longestM, longestM(sure));
    }
  }

  /** Measures the spread of a scan's echoes about the place where the body was expected. */
  void measure(List<Echo> echoes, double[] centre) {
    if (longestM > 0) {
      double ahead = 0;
      double across = 0;
      for (Echo echo : echoes) {
        double x = echo.at()[0] - centre[0];
        double y = echo.at()[1] - centre[1];
        ahead += square(x * headingX + y * headingY) / echoes.size();
        across += square(x * headingY - y * headingX) / echoes.size();
      }
      length.add(ahead / square(longestM), MEMORY_SCANS);
      width.add(across / square(widestM()), MEMORY_SCANS);
    }
  }

  private double widestM() {
    return Math.min(longestM, WIDEST_M);
  }

  private static double square(double x) {
    return x * x;
  }

  void write(Stored.Output out) {
    out.writeDouble(longestM);
    out.writeDouble(headingX);
    out.writeDouble(headingY);
    length.write(out);
    width.write(out);
  }

  void read(Stored.Input in) throws IOException {
    // Before format 3 it was a share of the longest.
    longestM = in.readDouble() * (in.version() >= 3 ? 1 : LONGEST_M);
    headingX = in.readDouble();
    headingY = in.readDouble();
    if (in.version() >= 3) {
      length.read(in);
      width.read(in);
    }
  }
}
