package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Tuning.EXTRA_ATOMS;
import static io.srtl1.core.internal.refine.Tuning.FEW_PEAKS;
import static io.srtl1.core.internal.refine.Tuning.RETRY_ENERGY_PARTS;
import static io.srtl1.core.internal.refine.Tuning.RETRY_MISFIT_RATIO;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.detect.SpectrumPeaks;
import io.srtl1.core.internal.sparse.Solution;

/**
 * Decides how many sources there are, by a local search for the model that a {@link SourceTest}
 * prefers. It runs {@link Stepwise} selection from the sparse solver's peaks, and once more if the
 * result looks wrong. Its loops allocate nothing.
 */
class ModelSearch {
  final ResidualBeam beam;
  final Stepwise steps;

  /** The fit of the peaks. */
  final AngleFit.Saved seed;

  private final Dictionary dictionary;
  private final SpectrumPeaks peaks;
  private int capacity;
  private double energy;
  private double seedMisfit;
  private int seedCount;

  /** On a measured table, refined keeps the answers that it has always given at the seam. */
  ModelSearch(RefinementTables tables, int mostColumns) {
    this(tables, mostColumns, new SpectrumPeaks(tables.dictionary(), tables.hasCoordinates()));
  }

  ModelSearch(RefinementTables tables, int mostColumns, SpectrumPeaks peaks) {
    this.peaks = peaks;
    dictionary = tables.dictionary();
    beam = new ResidualBeam(dictionary, tables.packed());
    steps = new Stepwise(tables, mostColumns);
    seed = new AngleFit.Saved(dictionary.axes() * tables.capacity(mostColumns));
  }

  /** Starts on an input, with room for this many sources. */
  void start(SolverInput observed, int capacity) {
    this.capacity = capacity;
    steps.start(observed, capacity);
    energy = best().projection().residualEnergy();
  }

  /** After {@link #start}: the best model that is found. It is valid until the next start. */
  AngleFit run(Solution solution, SourceTest test) {
    fitPeaks(solution, 0);
    steps.prune(test);
    grow(test);
    retryWithExtraAtoms(test);
    return best();
  }

  /** Whether the last run met more sources than the array can hold. This search does not tell. */
  boolean isCrowded() {
    return false;
  }

  /** Returns whether one more source led to a clearly better model. */
  boolean tryOneMore(SourceTest test) {
    return steps.tryAtom(beam.peak(best()), test);
  }

  /** Fits the strongest peaks with at least this energy, as many as there is room for. */
  final void fitPeaks(Solution solution, double leastEnergy) {
    peaks.find(solution);
    peaks.keepStrongest(solution, capacity);
    peaks.dropBelow(solution, leastEnergy);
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

  /** Adds sources to the best model for as long as they pass. */
  final void grow(SourceTest test) {
    boolean grown = true;
    for (int round = 0; grown && round < capacity; round++) {
      grown = steps.hasRoom(test) && tryOneMore(test);
    }
  }

  /**
   * Peaks that explain far more than the model that they led to suggest a crowd, partly missed. So
   * this goes back to them, and adds several atoms before it tests any.
   */
  final void retryWithExtraAtoms(SourceTest test) {
    if (seedCount == capacity && best().count() == 0) {
      return; // With no room to add to the peaks, a second attempt would repeat the first.
    }
    double expected = seedMisfit + test.allowance(best().count(), seedCount);
    double limit = Math.max(RETRY_MISFIT_RATIO * expected, energy / RETRY_ENERGY_PARTS);
    if (peaks.count() > FEW_PEAKS && best().misfit() > limit) {
      AngleFit fit = steps.spare();
      fit.restoreFrom(seed);
      for (int extra = 0; extra < EXTRA_ATOMS && fit.count() < capacity; extra++) {
        steps.addAtom(beam.peak(fit));
        fit.settle();
      }
      steps.prune(test);
      grow(test);
    }
  }

  final AngleFit best() {
    return steps.best();
  }

  final int capacity() {
    return capacity;
  }

  final double energy() {
    return energy;
  }
}
