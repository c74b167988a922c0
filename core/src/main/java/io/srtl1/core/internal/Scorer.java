package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Score.Mean;
import java.util.BitSet;
import java.util.List;

/**
 * The metrics of the paper's section 6.1.
 *
 * @param toleranceDeg delta theta: how far from its source a detection may lie
 * @param mostPeaks K max: how many peaks the grid has room for
 */
public record Scorer(double toleranceDeg, int mostPeaks) {
  /** For the paper's grid of 256 angles. */
  public static final Scorer PAPER = new Scorer(2 * 180.0 / 256, 128);

  /** zeta 1: a detection must have this share of its source's amplitude. */
  private static final double LEAST_SHARE = 0.1;

  /** zeta 2: a stray detection above this amplitude is a false alarm. */
  private static final double ALARM_AMPLITUDE = 5e-3;

  /** For an array's own grid: the tolerance is two mean steps. */
  public static Scorer of(AntennaArray array) {
    double[] grid = array.anglesDeg();
    double step = (grid[grid.length - 1] - grid[0]) / (grid.length - 1);
    return new Scorer(2 * step, (grid.length + 1) / 2);
  }

  /** Scores one snapshot. Each source in turn claims the nearest detection that is still free. */
  public Score score(List<Bearing> truth, List<Bearing> found) {
    BitSet claimed = new BitSet(found.size());
    double squaredError = 0;
    for (Bearing source : truth) {
      int match = nearest(source, found, claimed);
      if (match >= 0) {
        claimed.set(match);
        double error = source.distanceDeg(found.get(match));
        squaredError += error * error;
      }
    }
    int falseAlarms = 0;
    for (int i = claimed.nextClearBit(0); i < found.size(); i = claimed.nextClearBit(i + 1)) {
      falseAlarms += found.get(i).amplitude() > ALARM_AMPLITUDE ? 1 : 0;
    }
    return new Score(
        Mean.ofRatio(claimed.cardinality(), truth.size()),
        Mean.ofRatio(falseAlarms, Math.max(1, mostPeaks - truth.size())),
        Mean.ofRatio(squaredError, claimed.cardinality()));
  }

  private int nearest(Bearing source, List<Bearing> found, BitSet claimed) {
    int best = -1;
    double least = Math.nextUp(toleranceDeg);
    for (int i = claimed.nextClearBit(0); i < found.size(); i = claimed.nextClearBit(i + 1)) {
      double distance = source.distanceDeg(found.get(i));
      if (distance < least && found.get(i).amplitude() >= LEAST_SHARE * source.amplitude()) {
        best = i;
        least = distance;
      }
    }
    return best;
  }
}
