package io.srtl1.simulator.internal;

/**
 * Random numbers with the same bits on every JDK and CPU: SplitMix64 and strict arithmetic.
 *
 * <p>Whatever is simulated has its own generator, named by a seed and a path of numbers. So nothing
 * depends on the order in which things are made, or on the thread that makes them.
 */
public final class SeededRandom {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long state;
  private double spare = Double.NaN;

  public SeededRandom(long seed, long... path) {
    state = seed;
    for (long step : path) {
      state = next() + step;
    }
    state = next();
  }

  /** From low up to, but not including, high. */
  public double uniform(double low, double high) {
    return low + (high - low) * ((next() >>> 11) * 0x1p-53);
  }

  /** Mean 0 and variance 1, by Marsaglia's polar method. */
  public double gaussian() {
    if (!Double.isNaN(spare)) {
      double second = spare;
      spare = Double.NaN;
      return second;
    }
    while (true) {
      double x = uniform(-1, 1);
      double y = uniform(-1, 1);
      double square = x * x + y * y;
      if (square > 0 && square < 1) {
        double scale = Math.sqrt(-2 * StrictMath.log(square) / square);
        spare = scale * y;
        return scale * x;
      }
    }
  }

  private long next() {
    state += GOLDEN_GAMMA;
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
