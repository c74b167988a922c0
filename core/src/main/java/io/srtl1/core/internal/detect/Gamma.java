package io.srtl1.core.internal.detect;

/** The gamma function and the gamma distribution, where the statistics need them. */
public final class Gamma {
  private Gamma() {}

  /** ln Gamma(x) for x above 0, by Stirling's series. */
  public static double log(double x) {
    double product = 1;
    double z = x;
    for (; z < 30; z++) {
      product *= z;
    }
    double w = 1 / (z * z);
    double series = (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w / 1680))) / z;
    return (z - 0.5) * StrictMath.log(z)
        - z
        + StrictMath.log(Math.sqrt(2 * Math.PI) / product)
        + series;
  }

  /**
   * What the energy of this many complex samples of unit noise passes as rarely as a normal
   * variable passes this many deviations (Wilson and Hilferty).
   */
  public static double quantile(double samples, double deviations) {
    double root = 1 - 1 / (9 * samples) + deviations / (3 * Math.sqrt(samples));
    return samples * root * root * root;
  }

  /** The deviations that a normal variable passes with this chance, to 0.003 (Hastings). */
  public static double normalDeviations(double chance) {
    if (chance > 0.5) {
      return -normalDeviations(1 - chance);
    }
    double t = Math.sqrt(-2 * StrictMath.log(chance));
    return t - (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t));
  }
}
