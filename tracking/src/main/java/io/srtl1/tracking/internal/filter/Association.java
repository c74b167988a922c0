package io.srtl1.tracking.internal.filter;

import static io.srtl1.tracking.internal.filter.Assignment.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which target each observation of a scan belongs to. The most likely assignment of the whole scan
 * gives each target at most one. Bodies then gather the points around them.
 */
final class Association {
  /** A pair with lower odds is not considered. */
  private static final double LEAST_ODDS = 0.01;

  /** How often a target that is as close to another's detection gets none of its own. */
  private static final double UNRESOLVED = 0.8;

  private final List<Target> targets;
  private final List<LinearPlot> scan;

  /** For a target and an observation: the odds that it made it, against a miss and a stray. */
  private final double[][] odds;

  /** For each observation its target, and for each target one of its observations. */
  private final int[] owners;

  private final int[] owned;

  /** The background is each observation's density as a stray or a new target. */
  Association(List<Target> targets, List<LinearPlot> scan, double[] background, Clutter clutter) {
    this.targets = targets;
    this.scan = scan;
    odds = new double[targets.size()][scan.size()];
    double[][] gains = new double[targets.size()][scan.size()];
    for (int i = 0; i < targets.size(); i++) {
      Target target = targets.get(i);
      double expected = target.presence.detectable();
      for (int j = 0; j < scan.size(); j++) {
        odds[i][j] =
            expected / (1 - expected) * target.density(scan.get(j), clutter) / background[j];
        // A pair that is assigned may still be a miss and a stray, so it weighs 1 + odds.
        gains[i][j] = odds[i][j] > LEAST_ODDS ? StrictMath.log1p(odds[i][j]) : 0;
      }
    }
    owners = Assignment.best(gains, scan.size());
    owned = new int[targets.size()];
    Arrays.fill(owned, NONE);
    for (int j = 0; j < owners.length; j++) {
      gather(j);
      if (owners[j] != NONE) {
        owned[owners[j]] = j;
      }
    }
  }

  /** A body makes any number of points, so each point goes to the likeliest body by itself. */
  private void gather(int observation) {
    double best = owners[observation] == NONE ? 1 : claim(owners[observation], observation);
    for (int i = 0; i < targets.size(); i++) {
      if (!targets.get(i).body.isPoint() && claim(i, observation) > best) {
        best = claim(i, observation);
        owners[observation] = i;
      }
    }
  }

  private double claim(int target, int observation) {
    return odds[target][observation] * (1 - targets.get(target).presence.detectable());
  }

  /** The target's place in the list, or {@link Assignment#NONE}. */
  int owner(int observation) {
    return owners[observation];
  }

  /** Whether some observation is no confirmed target's. */
  boolean hasUnclaimed() {
    return IntStream.range(0, owners.length)
        .anyMatch(j -> explained(j) < 0.5 || !targets.get(owners[j]).isConfirmed());
  }

  /** The probability that an observation is neither a stray nor a new target. */
  double explained(int observation) {
    double own = owners[observation] == NONE ? 0 : odds[owners[observation]][observation];
    return own / (1 + own);
  }

  /** The probability that an observation is its owner's, and not a stray or a rival's. */
  double trust(int observation) {
    int owner = owners[observation];
    double all = 1;
    for (int i = 0; i < odds.length; i++) {
      boolean mustSwap = i != owner && owned[i] != NONE && targets.get(i).body.isPoint();
      double swap = mustSwap ? (1 + odds[owner][owned[i]]) / (1 + odds[i][owned[i]]) : 1;
      all += odds[i][observation] * swap;
    }
    return odds[owner][observation] / all;
  }

  /**
   * The probability that a target without a detection is merged into another's, or masked by it.
   */
  double hidden(int target) {
    if (!targets.get(target).isConfirmed()) {
      return 0;
    }
    Masking masking = new Masking(targets.get(target));
    double most = 0;
    for (int j = 0; j < owners.length; j++) {
      if (owners[j] != NONE && targets.get(owners[j]).isConfirmed()) {
        double merged = odds[target][j] / (1 + odds[target][j]);
        most = Math.max(most, Math.max(merged, masking.by(scan.get(j).plot())));
      }
    }
    return UNRESOLVED * most;
  }

  /** Whether an older target, which went without, would explain this one's detection too. */
  boolean isTwin(int target) {
    for (int i = 0; i < target; i++) {
      if (owned[i] == NONE && targets.get(i).isConfirmed() && odds[i][owned[target]] > 1) {
        return true;
      }
    }
    return false;
  }
}
