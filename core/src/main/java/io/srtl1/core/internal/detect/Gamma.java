package io.srtl1.core.internal.detect;

/** The gamma function, where the statistics need it. */
public final class Gamma {
  private Gamma() {}

  /** ln Gamma(x), for x a positive multiple of one half. */
  public static double log(double x) {
    double sum = x % 1 == 0 ? 0 : StrictMath.log(Math.PI) / 2;
    for (double factor = x - 1; factor > 0; factor--) {
      sum += StrictMath.log(factor);
    }
    return sum;
  }
}
