package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.detect.SpectrumPeaks;
import io.srtl1.core.internal.sparse.Solution;

/**
 * Decides how many sources there are, by a local search for the model that a {@link SourceTest}
 * prefers.
 *
 * <p>It runs {@link Stepwise} selection from the sparse solver's peaks, and from other starts where
 * the result looks wrong. Its loops allocate nothing.
 */
final class ModelSearch {
  /** How many atoms a second attempt adds to the peaks before it judges any. */
  private static final int OVERSHOOT = 4;

  private static final double NEARLY_FULL = 0.75;

  /** While it searches, a fit may stop short by this share of what the model error excuses. */
  private static final double SLACK = 0.2;

  /** A peak is shrunk, so it is fitted if it has this share of what a source must earn. */
  private static final double SEED_SHARE = 0.15;

  /** No wave explains this many times what {@link #strongestWave} says. */
  private static final double WAVE_MARGIN = 1.5;

  private final Dictionary dictionary;
  private final double gridLoss;
  private final boolean field;
  private final SpectrumPeaks peaks;
  private final ResidualBeam beam;
  private final Stepwise steps;
  private final AngleFit.Saved seed;
  private final AngleFit.Saved earlier;

  private int capacity;
  private double energy;
  private int beamPeak;
  private double beamEnergy;
  private double seedMisfit;
  private int seedCount;
  private boolean crowded;

  /** The field profile searches further, since it must never do worse than a beamformer. */
  ModelSearch(RefinementTables tables, boolean field, int mostColumns) {
    this.field = field;
    dictionary = tables.dictionary();
    gridLoss = tables.gridLoss();
    // On a measured table, refined keeps the answers that it has always given at the seam.
    peaks = new SpectrumPeaks(dictionary, field || tables.hasCoordinates());
    beam = new ResidualBeam(dictionary, tables.packed());
    steps = new Stepwise(tables, beam, field, mostColumns);
    int angles = dictionary.axes() * tables.capacity(mostColumns);
    seed = new AngleFit.Saved(angles);
    earlier = new AngleFit.Saved(angles);
  }

  /** Starts on an observation. */
  void start(SolverInput observed, int capacity) {
    this.capacity = capacity;
    steps.start(observed, capacity);
    energy = best().projection().residualEnergy();
    if (field) {
      beamPeak = beam.peak(best());
      beamEnergy = beam.energy(beamPeak);
    }
  }

  /** After {@link #start}, in the field profile: about the most that one source can explain. */
  double strongestWave() {
    return beamEnergy / gridLoss;
  }

  /** After {@link #start}: the best model that is found. It is valid until the next start. */
  AngleFit run(Solution solution, SourceTest test) {
    double tolerance = test.trustsNoise() ? SLACK * test.allowance(1, 2) : 0;
    steps.setTolerance(tolerance);
    seed(solution, test);
    searchFromSeed(test);
    if (test.trustsNoise()
        && best().count() > Stepwise.MOST_TO_SPLIT
        && best().count() > NEARLY_FULL * capacity) {
      retryByRatio(test);
    }
    for (int round = 0; field && round < 2 * capacity && isStuck(test); round++) {
      swap(round % capacity, test);
    }
    if (tolerance > 0) {
      steps.setTolerance(0);
      best().settle();
    }
    crowded = field && best().count() == capacity && test.leavesASource(best());
    if (test.becomeWaryOf(best())) {
      steps.pruneBest(test);
      tryAlone(test);
      crowded &= best().count() > 1;
    }
    return best();
  }

  /** Whether the last run met more sources than the array can hold. */
  boolean isCrowded() {
    return crowded;
  }

  /** Fits the strongest peaks, as many as there is room for. */
  private void seed(Solution solution, SourceTest test) {
    peaks.find(solution);
    peaks.keepStrongest(solution, capacity);
    if (field) {
      peaks.dropBelow(solution, SEED_SHARE * test.leastDue());
    }
    AngleFit fit = steps.spare();
    fit.clear();
    for (int i = 0; i < peaks.count(); i++) {
      fit.add(
          peaks.centroidDeg(solution, i, 0),
          dictionary.axes() == 1 ? 0 : peaks.centroidDeg(solution, i, 1));
    }
    fit.evaluate();
    fit.settle();
    seedMisfit = fit.misfit();
    seedCount = fit.count();
    fit.saveTo(seed);
  }

  private void searchFromSeed(SourceTest test) {
    steps.prune(test);
    if (field) {
      tryAlone(test);
    }
    steps.grow(test);
    if (test.loosenFor(best())) {
      steps.grow(test);
    }
    if (seedCount == capacity && best().count() == 0) {
      return; // With no room to add to the peaks, a second attempt would repeat the first.
    }
    // Peaks that explain far more than the model that they led to suggest a crowd, partly missed.
    double expected = seedMisfit + test.allowance(best().count(), seedCount);
    if (peaks.count() > 3 && best().misfit() > Math.max(2 * expected, energy / 50)) {
      overshoot();
      steps.prune(test);
      steps.grow(test);
    }
  }

  /**
   * While real sources are missing, wrong atoms pay against a known noise too, and can fill the
   * model. The ratio drops them, so the search is tried once more by that.
   */
  private void retryByRatio(SourceTest test) {
    best().saveTo(earlier);
    best().clear();
    best().evaluate();
    steps.spare().restoreFrom(seed);
    searchFromSeed(test.byRatio());
    steps.grow(test);
    steps.spare().restoreFrom(earlier);
    steps.keepIfBest(test);
  }

  /** A full model that leaves more than noise may have a source in the wrong place. */
  private boolean isStuck(SourceTest test) {
    return best().count() > 1
        && best().count() == capacity
        && test.exceedsNoise(best().misfit(), best().freedom(capacity));
  }

  /** Takes one atom out, and puts it where the residual then points. */
  private void swap(int k, SourceTest test) {
    AngleFit fit = steps.copyOfBest();
    fit.remove(k);
    fit.evaluate();
    steps.addAtom(beam.peak(fit));
    fit.settle();
    fit.settle();
    steps.prune(test);
  }

  /** The beamformer's answer: one source, at its peak. */
  private void tryAlone(SourceTest test) {
    double toBeat = test.equivalent(best().correctedMisfit(), best().count(), 1);
    if (best().count() > 1 && energy - WAVE_MARGIN * strongestWave() > toBeat) {
      return;
    }
    AngleFit fit = steps.spare();
    fit.clear();
    steps.addAtom(beamPeak);
    fit.settle();
    steps.keepIfBest(test);
  }

  /** Goes back to the fitted peaks, and adds atoms to them without judging any. */
  private void overshoot() {
    AngleFit fit = steps.spare();
    fit.restoreFrom(seed);
    for (int extra = 0; extra < OVERSHOOT && fit.count() < capacity; extra++) {
      steps.addAtom(beam.peak(fit));
      fit.settle();
    }
  }

  private AngleFit best() {
    return steps.best();
  }
}
