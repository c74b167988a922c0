package io.srtl1.fmcw.internal.cfar;

/**
 * How the mean power of k independent channels of Gaussian noise is spread, in units of its own
 * mean: a gamma law of shape k.
 */
final class NoisePower {
  /** So many training cells that the level is as good as known. */
  private static final double KNOWN = 1e9;

  private NoisePower() {}

  /** The chance of a power above x. */
  static double tail(int k, double x) {
    return tail(k, x, KNOWN);
  }

  /** The power that this share of the noise stays under. */
  static double quantile(int k, double share) {
    return threshold(k, 1 - share, KNOWN);
  }

  /**
   * The multiple of a level, itself the mean of so many cells, that noise passes by this chance.
   */
  static double threshold(int k, double chance, double trainingCells) {
    double low = 1e-4;
    double high = 1e8;
    for (int step = 0; step < 24; step++) {
      double middle = Math.sqrt(low * high);
      if (tail(k, middle, trainingCells) > chance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The relative variance of a quantile that is taken from one independent cell. */
  static double quantileVariance(int k, double share) {
    double slope = StrictMath.log(quantile(k, share + 0.01) / quantile(k, share - 0.01)) / 0.02;
    return share * (1 - share) * slope * slope;
  }

  /** With n = k cells and t = x / cells: the sum over i < k of C(n+i-1, i) t^i / (1+t)^(n+i). */
  private static double tail(int k, double x, double cells) {
    double n = k * cells;
    double t = x / cells;
    double term = StrictMath.exp(-n * StrictMath.log1p(t));
    double sum = 0;
    for (int i = 0; i < k; i++) {
      sum += term;
      term *= (n + i) / (i + 1) * t / (1 + t);
    }
    return sum;
  }
}
