package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.Peaks;
import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.sparse.PackedDictionary;
import io.srtl1.core.internal.sparse.Solution;

/**
 * Decides how many sources there are, by a local search for the least
 *
 * <pre>cost = ln(misfit) + penalty(number of sources)</pre>
 *
 * <p>It starts from the sparse solver's peaks, drops the atoms that do not pay, and then adds the
 * atom that best explains the residual for as long as that lowers the cost. It allocates nothing.
 */
final class ModelSearch {
  /** A new atom is followed up if its first step promises this share of its threshold, */
  private static final double HOPE = 0.7;

  /** or this much in any case: a close pair shows its worth only after several steps. */
  private static final double SURE_HOPE = 0.5;

  /** An atom that earns less than this share of its threshold goes without a second look. */
  private static final double HOPELESS = 0.5;

  /** The fall in cost that is worth another round. */
  private static final double CLEARLY = 0.02;

  /** How many atoms a second attempt adds to the peaks before it judges any. */
  private static final int OVERSHOOT = 4;

  private final Dictionary dictionary;
  private final PackedDictionary packed;
  private final Thresholds thresholds;
  private final Peaks peaks;
  private final ComplexFloats rotated;
  private final ComplexFloats correlation;
  private final AngleFit.Bookmark seed;

  /** The best model so far stays evaluated in one fit, while changes are tried in the other. */
  private final AngleFit first;

  private final AngleFit second;
  private AngleFit best;
  private AngleFit current;
  private double bestCost;

  ModelSearch(
      Dictionary dictionary, PackedDictionary packed, AtomCurve curve, Thresholds thresholds) {
    this.dictionary = dictionary;
    this.packed = packed;
    this.thresholds = thresholds;
    peaks = new Peaks(dictionary);
    rotated = new ComplexFloats(dictionary.elements());
    correlation = new ComplexFloats(dictionary.size());
    seed = new AngleFit.Bookmark(thresholds.capacity());
    first = new AngleFit(curve, dictionary.elements(), thresholds.capacity());
    second = new AngleFit(curve, dictionary.elements(), thresholds.capacity());
    best = first;
    current = first;
  }

  /** The best model that was found. It is valid until the next call. */
  AngleFit run(ComplexVector y, Solution solution) {
    first.start(y);
    second.start(y);
    first.evaluate();
    best = first;
    bestCost = cost(first);
    seed(solution);
    double seeded = current.misfit();
    boolean isFull = current.count() == thresholds.capacity();
    current.saveTo(seed);
    prune();
    grow();
    if (isFull && best.count() == 0) {
      return best; // With no room to add to the peaks, a second attempt would repeat the first.
    }
    // Peaks that explain far more than the model that they led to suggest a crowd, partly missed.
    if (peaks.count() > 3 && best.misfit() > Math.max(2 * seeded, y.energy() / 50)) {
      overshoot();
      prune();
      grow();
    }
    return best;
  }

  /** Fits the strongest peaks, as many as there is room for. */
  private void seed(Solution solution) {
    peaks.find(solution);
    peaks.keepStrongest(solution, thresholds.capacity());
    current = spare();
    current.clear();
    for (int i = 0; i < peaks.count(); i++) {
      current.add(peaks.centroidDeg(solution, i));
    }
    current.evaluate();
    current.settle();
  }

  /** Goes back to the fitted peaks, and adds atoms to them without judging any. */
  private void overshoot() {
    current = spare();
    current.restoreFrom(seed);
    for (int extra = 0; extra < OVERSHOOT && current.count() < thresholds.capacity(); extra++) {
      addBestAtom();
      current.settle();
    }
  }

  /** Drops the weakest atom for as long as it might not pay, keeping the best model on the way. */
  private void prune() {
    keepIfBest();
    while (current.count() > 0) {
      // Thresholds fall as sources mount up, so an atom may pay only thanks to weaker ones.
      double bar = Math.max(thresholds.threshold(1), thresholds.threshold(current.count()));
      double worst = Math.min(StrictMath.log(current.fairMisfit()) + bar, bestCost);
      int weakest = current.weakest(StrictMath.exp(worst) - current.misfit());
      if (weakest < 0) {
        return;
      }
      AngleFit before = current;
      double hopeless = before.misfit() * HOPELESS * thresholds.threshold(before.count());
      branch();
      for (int k = before.count() - 1; k >= 0; k--) {
        if (k == weakest || before.projection().power(k) < hopeless) {
          current.remove(k);
        }
      }
      current.evaluate();
      current.settle();
      keepIfBest();
    }
  }

  /** Adds atoms to the best model for as long as they pay. */
  private void grow() {
    boolean grown = true;
    for (int round = 0; grown && round < thresholds.capacity(); round++) {
      grown = best.count() < thresholds.capacity() && tryOneMore();
    }
  }

  /** Returns whether one more atom led to a clearly better model. */
  private boolean tryOneMore() {
    double goal = bestCost - CLEARLY;
    current = best;
    addBestAtom();
    double hoped = StrictMath.log(best.misfit() / current.misfit());
    if (hoped < Math.min(HOPE * thresholds.threshold(current.count()), SURE_HOPE)) {
      return false;
    }
    current.settle();
    prune();
    return bestCost < goal;
  }

  private void addBestAtom() {
    double angleDeg = dictionary.angleDeg(bestAtom());
    branch();
    current.add(angleDeg);
    current.evaluate();
  }

  /** Makes the current fit one that may be changed. */
  private void branch() {
    if (current == best) {
      current = spare();
      current.copyAngles(best);
    }
  }

  private AngleFit spare() {
    return best == first ? second : first;
  }

  private void keepIfBest() {
    double cost = cost(current);
    if (cost < bestCost) {
      best = current;
      bestCost = cost;
    }
  }

  private double cost(AngleFit fit) {
    return StrictMath.log(fit.fairMisfit()) + thresholds.penalty(fit.count());
  }

  /** The grid point whose atom is most like the current residual. */
  private int bestAtom() {
    packed.rotate(current.projection().residual(), rotated);
    packed.correlate(rotated, correlation);
    int found = 0;
    float most = 0;
    for (int n = 0; n < dictionary.size(); n++) {
      if (correlation.power(n) > most) {
        most = correlation.power(n);
        found = n;
      }
    }
    return found;
  }
}
