package io.srtl1.formats.internal.reader;

import java.util.DoubleSummaryStatistics;

/** How pairs of real numbers are spread, which can show that they are magnitudes and phases. */
public final class PairSpread {
  private static final int FEWEST_PAIRS = 8;

  /** What rounding may add to half a turn, as a share of it. */
  private static final double ROUNDING_MARGIN = 0.01;

  private final Spread firsts = new Spread();
  private final Spread seconds = new Spread();
  private final Spread lengths = new Spread();
  private boolean unsignedCounts = true;

  public void see(double first, double second) {
    if (Double.isFinite(first + second)) {
      firsts.add(first);
      seconds.add(second);
      lengths.add(Math.sqrt(first * first + second * second));
      unsignedCounts &= Math.min(first, second) >= 0 && first % 1 == 0 && second % 1 == 0;
    }
  }

  /** Real and imaginary parts are spread alike. A magnitude keeps its sign, or hardly changes. */
  public boolean looksPolar() {
    boolean decibels = firsts.all.getMax() < 0;
    // One steady wave near broadside may also keep re above 0, but it keeps its length too.
    boolean uneven = lengths.deviation() > lengths.all.getAverage() / 4;
    boolean sizes =
        decibels
            || (firsts.all.getMin() > 0 && uneven)
            || firsts.deviation() < seconds.deviation() / 8;
    return firsts.all.getCount() >= FEWEST_PAIRS
        && !unsignedCounts
        && sizes
        && (secondsFillATurn(Math.PI) || secondsFillATurn(180));
  }

  public double leastFirst() {
    return firsts.all.getMin();
  }

  public double largestSecond() {
    return Math.max(seconds.all.getMax(), -seconds.all.getMin());
  }

  /** Whether the second parts stay within one turn, and cover over half of it. */
  public boolean secondsFillATurn(double halfTurn) {
    double least = seconds.all.getMin() / halfTurn;
    double most = seconds.all.getMax() / halfTurn;
    return most - least > 1
        && least > -1 - ROUNDING_MARGIN
        && most < (least < 0 ? 1 : 2) + ROUNDING_MARGIN;
  }

  private static final class Spread {
    private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    private double squares;

    void add(double value) {
      all.accept(value);
      squares += value * value;
    }

    double deviation() {
      double mean = all.getAverage();
      return Math.sqrt(Math.max(0, squares / (double) all.getCount() - mean * mean));
    }
  }
}
