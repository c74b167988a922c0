package io.srtl1.simulator.internal.model;

import io.srtl1.simulator.internal.SeededRandom;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Gaussian curves on an even grid with the Matern 3/2 covariance (1 + h) exp(-h), where h is
 * sqrt(3) times the distance over the correlation length.
 *
 * <p>Such a curve and its slope form a Markov chain, so it is drawn exactly in N steps and the N x
 * N covariance is never factored.
 */
public final class Matern {
  private Matern() {}

  /** A curve of variance 1. The step is in correlation lengths. */
  public static double[] draw(int points, double step, SeededRandom random) {
    double h = Math.sqrt(3) * step;
    double decay = StrictMath.exp(-h);
    // Each step multiplies (value, slope) by A = [a b; -b d], and adds noise of covariance
    // I - A A^T, whose Cholesky factor is [p 0; q r].
    double a = decay * (1 + h);
    double b = decay * h;
    double d = decay * (1 - h);
    double p = Math.sqrt(1 - a * a - b * b);
    double q = b * (a - d) / p;
    double r = Math.sqrt(1 - b * b - d * d - q * q);
    double[] curve = new double[points];
    curve[0] = random.gaussian();
    double slope = random.gaussian();
    for (int n = 1; n < points; n++) {
      double shared = random.gaussian();
      curve[n] = a * curve[n - 1] + b * slope + p * shared;
      slope = d * slope - b * curve[n - 1] + q * shared + r * random.gaussian();
    }
    return curve;
  }

  /** A curve moved and stretched to run from exactly centre - swing to centre + swing. */
  public static double[] stretch(double[] curve, double centre, double swing) {
    DoubleSummaryStatistics span = Arrays.stream(curve).summaryStatistics();
    double middle = (span.getMax() + span.getMin()) / 2;
    double scale = 2 * swing / (span.getMax() - span.getMin());
    return Arrays.stream(curve).map(value -> centre + scale * (value - middle)).toArray();
  }
}
