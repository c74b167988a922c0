package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.Observation;
import io.srtl1.core.internal.detect.Peaks;
import io.srtl1.core.internal.sparse.Solution;

/**
 * Decides how many sources there are, by a local search for the model that a {@link SourceTest}
 * prefers.
 *
 * <p>It starts from the sparse solver's peaks, drops the atoms that do not pay, and then adds the
 * atom that best explains the residual for as long as that pays. Its loops allocate nothing.
 */
final class ModelSearch {
  /** A new atom is followed up if its first step promises this share of its threshold, */
  private static final double HOPE = 0.7;

  /** or this much in any case: a close pair shows its worth only after several steps. */
  private static final double SURE_HOPE = 0.5;

  /** An atom that earns less than this share of its threshold goes without a second look. */
  private static final double HOPELESS = 0.5;

  /** The fall in the misfit that is worth another round. */
  private static final double CLEARLY = StrictMath.exp(-0.02);

  /** How many atoms a second attempt adds to the peaks before it judges any. */
  private static final int OVERSHOOT = 4;

  /** In a scene of up to this many sources, each is also tried as a close pair. */
  private static final int MOST_TO_SPLIT = 4;

  private static final double WIDEST_SPLIT_DEG = 15;

  private static final double NEARLY_FULL = 0.75;

  private final Dictionary dictionary;

  private final boolean field;
  private final Peaks peaks;
  private final ResidualBeam beam;
  private final AngleFit.Bookmark seed;
  private final AngleFit.Bookmark earlier;

  /** The best model so far stays evaluated in one fit, while changes are tried in the other. */
  private final AngleFit first;

  private final AngleFit second;
  private AngleFit best;
  private AngleFit current;
  private int capacity;
  private double energy;
  private int beamPeak;
  private double seedMisfit;
  private int seedCount;
  private boolean crowded;

  /** The field profile searches further, since it must never do worse than a beamformer. */
  ModelSearch(RefinementTables tables, boolean field, int mostColumns) {
    this.field = field;
    dictionary = tables.dictionary();

    // On a measured table, refined keeps the answers that it has always given at the seam.
    peaks = new Peaks(dictionary, field || tables.hasCoordinates());
    beam = new ResidualBeam(dictionary, tables.packed());
    int most = tables.capacity(mostColumns);
    seed = new AngleFit.Bookmark(dictionary.axes() * most);
    earlier = new AngleFit.Bookmark(dictionary.axes() * most);
    first = new AngleFit(tables, most, mostColumns);
    second = new AngleFit(tables, most, mostColumns);
    best = first;
    current = first;
  }

  /** Starts on an observation, and gives the model with no sources. */
  AngleFit start(Observation observed, int capacity) {
    this.capacity = capacity;
    first.start(observed);
    second.start(observed);
    first.evaluate();
    best = first;
    current = first;
    return best;
  }

  /** After {@link #start}: the energy in the strongest beam on the grid. */
  double strongestBeam() {
    return beam.peakEnergy(best);
  }

  /** After {@link #start}: the best model that is found. It is valid until the next start. */
  AngleFit run(Solution solution, SourceTest test) {
    energy = best.projection().residualEnergy();
    beamPeak = field ? beam.peak(best) : -1;
    seed(solution);
    seedMisfit = current.misfit();
    seedCount = current.count();
    current.saveTo(seed);
    searchFromSeed(test);
    if (test.trustsNoise()
        && best.count() > MOST_TO_SPLIT
        && best.count() > NEARLY_FULL * capacity) {
      retryByRatio(test);
    }
    for (int round = 0; field && round < 2 * capacity && isStuck(test); round++) {
      swap(round % capacity, test);
    }
    crowded = field && best.count() == capacity && test.leavesASource(best);
    if (test.becomeWaryOf(best)) {
      current = best;
      prune(test);
      tryAlone(beamPeak, test);
      crowded &= best.count() > 1;
    }
    return best;
  }

  /** Whether the last run met more sources than the array can hold. */
  boolean isCrowded() {
    return crowded;
  }

  private void searchFromSeed(SourceTest test) {
    prune(test);
    if (field) {
      tryAlone(beamPeak, test);
    }
    grow(test);
    if (test.loosenFor(best)) {
      grow(test);
    }
    if (seedCount == capacity && best.count() == 0) {
      return; // With no room to add to the peaks, a second attempt would repeat the first.
    }
    // Peaks that explain far more than the model that they led to suggest a crowd, partly missed.
    if (peaks.count() > 3 && best.misfit() > Math.max(2 * seedMisfit, energy / 50)) {
      overshoot();
      prune(test);
      grow(test);
    }
  }

  /**
   * While real sources are missing, wrong atoms pay against a known noise too, and can fill the
   * model. The ratio drops them, so the search is tried once more by that.
   */
  private void retryByRatio(SourceTest test) {
    best.saveTo(earlier);
    best.clear();
    best.evaluate();
    current = spare();
    current.restoreFrom(seed);
    searchFromSeed(test.byRatio());
    grow(test);
    current = spare();
    current.restoreFrom(earlier);
    keepIfBest(test);
  }

  /** A full model that leaves more than noise may have a source in the wrong place. */
  private boolean isStuck(SourceTest test) {
    return best.count() > 1
        && best.count() == capacity
        && test.exceedsNoise(best.misfit(), best.freedom(capacity));
  }

  /** Takes one atom out, and puts it where the residual then points. */
  private void swap(int k, SourceTest test) {
    current = best;
    branch();
    current.remove(k);
    current.evaluate();
    addBestAtom();
    current.settle();
    current.settle();
    prune(test);
  }

  /** Fits the strongest peaks, as many as there is room for. */
  private void seed(Solution solution) {
    peaks.find(solution);
    peaks.keepStrongest(solution, capacity);
    current = spare();
    current.clear();
    for (int i = 0; i < peaks.count(); i++) {
      current.add(
          peaks.centroidDeg(solution, i, 0),
          dictionary.axes() == 1 ? 0 : peaks.centroidDeg(solution, i, 1));
    }
    current.evaluate();
    current.settle();
  }

  /** The beamformer's answer: one source, at its peak. */
  private void tryAlone(int point, SourceTest test) {
    current = spare();
    current.clear();
    current.add(dictionary.angleDeg(point), dictionary.elevationDeg(point));
    current.evaluate();
    current.settle();
    keepIfBest(test);
  }

  /** Goes back to the fitted peaks, and adds atoms to them without judging any. */
  private void overshoot() {
    current = spare();
    current.restoreFrom(seed);
    for (int extra = 0; extra < OVERSHOOT && current.count() < capacity; extra++) {
      addBestAtom();
      current.settle();
    }
  }

  /** Drops the weakest atom for as long as it might not pay, keeping the best model on the way. */
  private void prune(SourceTest test) {
    keepIfBest(test);
    while (current.count() > test.least()) {
      // Thresholds fall as sources mount up, so an atom may pay only thanks to weaker ones.
      int count = current.count();
      double bar =
          Math.max(
              test.equivalent(current.fairMisfit(), 1, 0),
              test.equivalent(current.fairMisfit(), count, count - 1));
      double worst = Math.min(bar, test.equivalent(best.fairMisfit(), best.count(), 0));
      int weakest = current.uncertainty().weakest(worst - current.misfit());
      if (weakest < 0) {
        return;
      }
      AngleFit before = current;
      double hopeless = before.misfit() * HOPELESS * test.threshold(before.misfit(), count);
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
  private void grow(SourceTest test) {
    boolean grown = true;
    for (int round = 0; grown && round < capacity; round++) {
      grown = hasRoom(test) && (tryOneMore(test) || (field && trySplits(test)));
    }
  }

  /** Whether one more source could pay, if it explained all that is left. */
  private boolean hasRoom(SourceTest test) {
    return best.count() < capacity
        && test.equivalent(best.fairMisfit(), best.count(), best.count() + 1) > 0;
  }

  /** Returns whether one more atom led to a clearly better model. */
  private boolean tryOneMore(SourceTest test) {
    current = best;
    addBestAtom();
    double hoped = StrictMath.log(best.misfit() / current.misfit());
    return hoped >= Math.min(HOPE * test.threshold(current.misfit(), current.count()), SURE_HOPE)
        && followUp(test);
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
    current = best;
    branch();
    current.move(k, best.angleDeg(k, 0) - across, best.angleDeg(k, 1) - up);
    current.add(best.angleDeg(k, 0) + across, best.angleDeg(k, 1) + up);
    current.evaluate();
  }

  /** Settles and prunes a changed model. Returns whether the best one is then clearly better. */
  private boolean followUp(SourceTest test) {
    double misfit = best.fairMisfit();
    int count = best.count();
    current.settle();
    prune(test);
    return best.fairMisfit() < CLEARLY * test.equivalent(misfit, count, best.count());
  }

  private void addBestAtom() {
    int point = beam.peak(current);
    branch();
    current.add(dictionary.angleDeg(point), dictionary.elevationDeg(point));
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

  private void keepIfBest(SourceTest test) {
    if (current.count() >= test.least()
        && (best.count() < test.least()
            || current.fairMisfit()
                < test.equivalent(best.fairMisfit(), best.count(), current.count()))) {
      best = current;
    }
  }
}
