package io.srtl1.tracking.internal.filter;

import static io.srtl1.tracking.internal.filter.Hungarian.NONE;

import java.util.Arrays;
import java.util.List;

/** Assigns at most one echo to each point target: the most likely choice for the whole scan. */
final class OneToOne {
  /** A pair with lower odds is not considered. */
  private static final double LEAST_ODDS = 0.01;

  private final List<Hypothesis> targets;
  private final List<Echo> scan;
  private final Association result;

  /** For a target and an echo: the odds that it made it, against a miss and a stray. */
  private final double[][] odds;

  /** For each echo its target, and for each target its echo. */
  private final int[] owners;

  private final int[] owned;

  OneToOne(List<Hypothesis> targets, List<Echo> scan, Association result) {
    this.result = result;
    double[] background = scan.stream().mapToDouble(result::strayDensity).toArray();
    this.targets = targets;
    this.scan = scan;
    odds = new double[targets.size()][scan.size()];
    double[][] gains = new double[targets.size()][scan.size()];
    for (int i = 0; i < targets.size(); i++) {
      Hypothesis target = targets.get(i);
      double expected = target.presence.detectable();
      for (int j = 0; j < scan.size(); j++) {
        odds[i][j] =
            expected / (1 - expected) * result.density(target, scan.get(j)) / background[j];
        // A pair that is assigned may still be a miss and a stray, so it weighs 1 + odds.
        gains[i][j] = odds[i][j] > LEAST_ODDS ? StrictMath.log1p(odds[i][j]) : 0;
      }
    }
    owners = Hungarian.best(gains, scan.size());
    owned = new int[targets.size()];
    Arrays.fill(owned, NONE);
    for (int j = 0; j < owners.length; j++) {

      if (owners[j] != NONE) {
        owned[owners[j]] = j;
      }
    }
  }

  void assign() {
    for (int j = 0; j < owners.length; j++) {
      if (owners[j] == NONE) {
        result.leave(scan.get(j));
      } else {
        Hypothesis target = targets.get(owners[j]);
        double trust = trust(j);
        // A detection that is more likely another's is little evidence that this target is there.
        double share = target.isConfirmed() ? Math.min(1, 2 * trust) : 1;
        result.matches.add(
            new Association.Match(
                target, List.of(scan.get(j)), trust, share * explained(j), isDisputed(owners[j])));
        result.hasStray |= explained(j) < 0.5 || !target.isConfirmed();
      }
    }
    for (int i = 0; i < owned.length; i++) {
      if (owned[i] == NONE) {
        result.missed.put(targets.get(i), merged(i));
      }
    }
  }

  /** The probability that an echo is neither a stray nor a new target. */
  private double explained(int echo) {
    double own = owners[echo] == NONE ? 0 : odds[owners[echo]][echo];
    return own / (1 + own);
  }

  /** The probability that an echo is its owner's, and not a stray or a rival's. */
  private double trust(int echo) {
    int owner = owners[echo];
    double all = 1;
    for (int i = 0; i < odds.length; i++) {
      boolean mustSwap = i != owner && owned[i] != NONE;
      double swap = mustSwap ? (1 + odds[owner][owned[i]]) / (1 + odds[i][owned[i]]) : 1;
      all += odds[i][echo] * swap;
    }
    return odds[owner][echo] / all;
  }

  /** The probability that a target without a detection is merged into another's. */
  private double merged(int target) {
    double most = 0;
    for (int j = 0; j < owners.length; j++) {
      if (owners[j] != NONE && targets.get(owners[j]).isConfirmed()) {
        most = Math.max(most, odds[target][j] / (1 + odds[target][j]));
      }
    }
    return most;
  }

  /** Whether an older target, which went without, would explain this one's detection too. */
  private boolean isDisputed(int target) {
    for (int i = 0; i < target; i++) {
      if (owned[i] == NONE && targets.get(i).isConfirmed() && odds[i][owned[target]] > 1) {
        return true;
      }
    }
    return false;
  }
}
