package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Tuning.CLEAR_IMPROVEMENT;
import static io.srtl1.core.internal.refine.Tuning.MOST_TO_SPLIT;
import static io.srtl1.core.internal.refine.Tuning.WIDEST_SPLIT_DEG;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.SolverInput;

/**
 * The moves of stepwise selection: it drops the atoms that fail a {@link SourceTest}, and adds
 * those that pass. The best model so far stays evaluated in one fit, while changes are tried in the
 * other.
 */
final class Stepwise {
  private final Dictionary dictionary;
  private final AngleFit first;
  private final AngleFit second;
  private AngleFit best;
  private AngleFit current;
  private int capacity;

  Stepwise(RefinementTables tables, int mostColumns) {
    dictionary = tables.dictionary();
    Basis basis = new Basis(tables, mostColumns);
    first = new AngleFit(tables, basis, mostColumns);
    second = new AngleFit(tables, basis, mostColumns);
    best = first;
    current = first;
  }

  /** Starts on an input, from the model with no sources. */
  void start(SolverInput observed, int capacity) {
    this.capacity = capacity;
    first.start(observed);
    second.start(observed);
    first.evaluate();
    best = first;
    current = first;
  }

  /** From now on, a fit takes no step that predicts a smaller fall than this. */
  void setTolerance(double tolerance) {
    first.setTolerance(tolerance);
    second.setTolerance(tolerance);
  }

  AngleFit best() {
    return best;
  }

  /** Turns to the fit that is not the best, for the caller to fill with a model to go on from. */
  AngleFit spare() {
    current = best == first ? second : first;
    return current;
  }

  /** The same, with the best model's angles in it. It is not yet evaluated. */
  AngleFit copyOfBest() {
    spare().copyAngles(best);
    return current;
  }

  /** Adds an atom at a grid point to the current model. */
  void addAtom(int point) {
    branch();
    current.add(dictionary.angleDeg(point), dictionary.elevationDeg(point));
    current.evaluate();
  }

  void keepIfBest(SourceTest test) {
    if (current.count() >= test.fewestSources()
        && (best.count() < test.fewestSources()
            || current.correctedMisfit()
                < test.equivalent(best.correctedMisfit(), best.count(), current.count()))) {
      best = current;
    }
  }

  /** Prunes the best model itself. */
  void pruneBest(SourceTest test) {
    current = best;
    prune(test);
  }

  /** Drops the weakest atom for as long as it might fail, keeping the best model on the way. */
  void prune(SourceTest test) {
    keepIfBest(test);
    while (current.count() > test.fewestSources()) {
      // Thresholds fall as sources mount up, so an atom may pass only thanks to weaker ones.
      int count = current.count();
      double passing =
          Math.max(
              test.equivalent(current.correctedMisfit(), 1, 0),
              test.equivalent(current.correctedMisfit(), count, count - 1));
      double worst = Math.min(passing, test.equivalent(best.correctedMisfit(), best.count(), 0));
      int weakest = current.uncertainty().weakest(worst - current.misfit());
      if (weakest < 0) {
        return;
      }
      AngleFit before = current;
      double negligible = test.negligiblePower(before.misfit(), count);
      branch();
      for (int k = count - 1; k >= 0; k--) {
        if (k == weakest || before.projection().power(k) < negligible) {
          current.remove(k);
        }
      }
      current.evaluate();
      current.settle();
      keepIfBest(test);
    }
  }

  /** Whether one more source could pass, if it explained all that is left. */
  boolean hasRoom(SourceTest test) {
    return best.count() < capacity
        && test.equivalent(best.correctedMisfit(), best.count(), best.count() + 1) > 0;
  }

  /** Returns whether one more atom, at this grid point, led to a clearly better model. */
  boolean tryAtom(int point, SourceTest test) {
    current = best;
    addAtom(point);
    return test.mayPass(best.misfit(), current.misfit(), current.count()) && followUp(test);
  }

  /**
   * The same for a pair in place of an atom. Two sources in one beam leave a residual whose peak is
   * at neither of them.
   */
  boolean trySplits(SourceTest test) {
    if (!test.mayHoldASource(best.misfit(), best.freedom(best.count()))) {
      return false;
    }
    for (int k = 0; k < best.count() && best.count() <= MOST_TO_SPLIT; k++) {
      for (int axis = 0; axis < dictionary.axes() && k < best.count() && hasRoom(test); axis++) {
        split(k, axis);
        if (followUp(test)) {
          return true;
        }
      }
    }
    return false;
  }

  private void split(int k, int axis) {
    double half = Math.min(best.thirdOfABeamDeg(k, axis), WIDEST_SPLIT_DEG);
    double across = axis == 0 ? half : 0;
    double up = half - across;
    AngleFit pair = copyOfBest();
    pair.move(k, best.angleDeg(k, 0) - across, best.angleDeg(k, 1) - up);
    pair.add(best.angleDeg(k, 0) + across, best.angleDeg(k, 1) + up);
    pair.evaluate();
  }

  /** Settles and prunes a changed model. Returns whether the best one is then clearly better. */
  private boolean followUp(SourceTest test) {
    double misfit = best.correctedMisfit();
    int count = best.count();
    current.settle();
    prune(test);
    return best.correctedMisfit()
        < CLEAR_IMPROVEMENT * test.equivalent(misfit, count, best.count());
  }

  /** Makes the current fit one that may be changed. */
  private void branch() {
    if (current == best) {
      copyOfBest();
    }
  }
}
