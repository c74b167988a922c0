package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.SolverInput;

/**
 * Stepwise selection: drops the atoms that do not pay under a {@link SourceTest}, and adds those
 * that do. The best model so far stays evaluated in one fit, while changes are tried in the other.
 *
 * <p>The field profile also tries close pairs, and gives up sooner on a change that cannot pay,
 * most of all where it is given the noise. The refined profile does neither, since its answers are
 * fixed.
 */
final class Stepwise {
  /** In a scene of up to this many sources, each is also tried as a close pair. */
  static final int MOST_TO_SPLIT = 4;

  private static final double WIDEST_SPLIT_DEG = 15;

  /** A new atom is followed up if its first step promises this share of its threshold, */
  private static final double HOPE = 0.7;

  /** or this much in any case: a close pair shows its worth only after several steps. */
  private static final double SURE_HOPE = 0.5;

  /** Against a given noise, it must promise this share of the fall that is due. */
  private static final double KNOWN_HOPE = 0.85;

  /** The field profile tries an atom only if its beam holds up to this share of that fall. */
  private static final double BEAM_HOPE = 0.5;

  /** An atom that earns less than this share of its threshold goes without a second look. */
  private static final double HOPELESS = 0.5;

  /** The fall in the misfit that is worth another round. */
  private static final double CLEARLY = StrictMath.exp(-0.02);

  private final Dictionary dictionary;
  private final double gridLoss;
  private final boolean field;
  private final ResidualBeam beam;
  private final AngleFit first;
  private final AngleFit second;
  private AngleFit best;
  private AngleFit current;
  private int capacity;

  Stepwise(RefinementTables tables, ResidualBeam beam, boolean field, int mostColumns) {
    dictionary = tables.dictionary();
    gridLoss = tables.gridLoss();
    this.beam = beam;
    this.field = field;
    Basis basis = new Basis(tables, mostColumns);
    first = new AngleFit(tables, basis, mostColumns);
    second = new AngleFit(tables, basis, mostColumns);
    best = first;
    current = first;
  }

  /** Starts on an observation, from the model with no sources. */
  void start(SolverInput observed, int capacity) {
    this.capacity = capacity;
    first.start(observed);
    second.start(observed);
    first.evaluate();
    best = first;
    current = first;
  }

  /** From now on, a fit takes no step that promises less than this. */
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
    if (current.count() >= test.least()
        && (best.count() < test.least()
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

  /** Drops the weakest atom for as long as it might not pay, keeping the best model on the way. */
  void prune(SourceTest test) {
    keepIfBest(test);
    while (current.count() > test.least()) {
      // Thresholds fall as sources mount up, so an atom may pay only thanks to weaker ones.
      int count = current.count();
      double bar =
          Math.max(
              test.equivalent(current.correctedMisfit(), 1, 0),
              test.equivalent(current.correctedMisfit(), count, count - 1));
      double worst = Math.min(bar, test.equivalent(best.correctedMisfit(), best.count(), 0));
      int weakest = current.uncertainty().weakest(worst - current.misfit());
      if (weakest < 0) {
        return;
      }
      AngleFit before = current;
      double hopeless =
          test.trustsNoise()
              ? test.due(before.misfit(), count)
              : before.misfit() * HOPELESS * test.threshold(before.misfit(), count);
      branch();
      for (int k = count - 1; k >= 0; k--) {
        if (k == weakest || before.projection().power(k) < hopeless) {
          current.remove(k);
        }
      }
      current.evaluate();
      current.settle();
      keepIfBest(test);
    }
  }

  /** Adds atoms to the best model for as long as they pay. */
  void grow(SourceTest test) {
    boolean grown = true;
    for (int round = 0; grown && round < capacity; round++) {
      grown = hasRoom(test) && (tryOneMore(test) || (field && trySplits(test)));
    }
  }

  /** Whether one more source could pay, if it explained all that is left. */
  private boolean hasRoom(SourceTest test) {
    return best.count() < capacity
        && test.equivalent(best.correctedMisfit(), best.count(), best.count() + 1) > 0;
  }

  /** Returns whether one more atom led to a clearly better model. */
  private boolean tryOneMore(SourceTest test) {
    int point = beam.peak(best);
    if (field && beam.energy(point) < leastBeam(test)) {
      return false;
    }
    current = best;
    addAtom(point);
    return isHopeful(test) && followUp(test);
  }

  /** A fit absorbs part of a missing wave, so the residual's beam shows only the rest. */
  private double leastBeam(SourceTest test) {
    double shown = Math.min(BEAM_HOPE, best.freedom(best.count()) / best.freedom(0));
    double due = best.misfit() - test.equivalent(best.misfit(), best.count(), best.count() + 1);
    return gridLoss * shown * due;
  }

  private boolean isHopeful(SourceTest test) {
    double misfit = current.misfit();
    if (test.trustsNoise()) {
      return best.misfit() - misfit >= KNOWN_HOPE * test.due(misfit, current.count());
    }
    double hoped = StrictMath.log(best.misfit() / misfit);
    return hoped >= Math.min(HOPE * test.threshold(misfit, current.count()), SURE_HOPE);
  }

  /** Two sources in one beam leave a residual whose peak is at neither of them. */
  private boolean trySplits(SourceTest test) {
    if (test.knowsNoise() && !test.exceedsNoise(best.misfit(), best.freedom(best.count()))) {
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
    return best.correctedMisfit() < CLEARLY * test.equivalent(misfit, count, best.count());
  }

  /** Makes the current fit one that may be changed. */
  private void branch() {
    if (current == best) {
      copyOfBest();
    }
  }
}
