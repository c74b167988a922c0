package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Tuning.LEAST_BEAM_SHARE;
import static io.srtl1.core.internal.refine.Tuning.LEAST_PEAK_SHARE;
import static io.srtl1.core.internal.refine.Tuning.MOST_TO_SPLIT;
import static io.srtl1.core.internal.refine.Tuning.NEARLY_FULL;
import static io.srtl1.core.internal.refine.Tuning.WAVE_MARGIN;

import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.detect.SpectrumPeaks;
import io.srtl1.core.internal.sparse.Solution;
import java.util.Optional;

/**
 * The field profile's search. It tries further starts, since it must never do worse than a
 * beamformer, and it gives up sooner on a change that cannot pass.
 */
final class FieldSearch extends ModelSearch {
  private final double gridLoss;
  private final AngleFit.Saved earlier;
  private int beamPeak;
  private double beamEnergy;
  private boolean crowded;

  FieldSearch(RefinementTables tables, int mostColumns) {
    super(tables, mostColumns, new SpectrumPeaks(tables.dictionary(), true));
    gridLoss = tables.gridLoss();
    earlier = new AngleFit.Saved(tables.dictionary().axes() * tables.capacity(mostColumns));
  }

  @Override
  void start(SolverInput observed, int capacity) {
    super.start(observed, capacity);
    beamPeak = beam.peak(best());
    beamEnergy = beam.energy(beamPeak);
  }

  /** After {@link #start}: about the most that one source can explain. */
  double strongestWave() {
    return beamEnergy / gridLoss;
  }

  @Override
  AngleFit run(Solution solution, SourceTest first) {
    steps.setTolerance(first.fitTolerance());
    fitPeaks(solution, LEAST_PEAK_SHARE * first.lowestThreshold());
    SourceTest test = searchFromSeed(first);
    if (best().count() > MOST_TO_SPLIT && best().count() > NEARLY_FULL * capacity()) {
      test.withRatio().ifPresent(byRatio -> retry(byRatio, test));
    }
    for (int round = 0; round < 2 * capacity() && mayBeMisplaced(test); round++) {
      relocate(round % capacity(), test);
    }
    if (first.fitTolerance() > 0) {
      steps.setTolerance(0);
      best().settle();
    }
    crowded = best().count() == capacity() && test.leavesASource(best());
    Optional<SourceTest> stricter = test.tightenedFor(best().misfit(), best().count());
    if (stricter.isPresent()) {
      steps.pruneBest(stricter.get());
      tryBeamPeak(stricter.get());
      crowded &= best().count() > 1;
    }
    return best();
  }

  @Override
  boolean isCrowded() {
    return crowded;
  }

  @Override
  boolean tryOneMore(SourceTest test) {
    int point = beam.peak(best());
    boolean tooWeak = beam.energy(point) < leastBeam(test);
    return (!tooWeak && steps.tryAtom(point, test)) || steps.trySplits(test);
  }

  /** A fit absorbs part of a missing wave, so the residual's beam shows only the rest. */
  private double leastBeam(SourceTest test) {
    AngleFit best = best();
    double shown = Math.min(LEAST_BEAM_SHARE, best.freedom(best.count()) / best.freedom(0));
    double fall = best.misfit() - test.equivalent(best.misfit(), best.count(), best.count() + 1);
    return gridLoss * shown * fall;
  }

  /** Returns the test that it ended with, which is looser among faint sources. */
  private SourceTest searchFromSeed(SourceTest strict) {
    steps.prune(strict);
    tryBeamPeak(strict);
    grow(strict);
    Optional<SourceTest> looser = strict.loosenedFor(best());
    looser.ifPresent(this::grow);
    SourceTest test = looser.orElse(strict);
    retryWithExtraAtoms(test);
    return test;
  }

  /**
   * While real sources are missing, wrong atoms pass against a known noise too, and can fill the
   * model. The ratio drops them, so the search is tried once more by that.
   */
  private void retry(SourceTest byRatio, SourceTest test) {
    best().saveTo(earlier);
    best().clear();
    best().evaluate();
    steps.spare().restoreFrom(seed);
    searchFromSeed(byRatio);
    grow(test);
    steps.spare().restoreFrom(earlier);
    steps.keepIfBest(test);
  }

  /** A full model that leaves more than noise may have a source in the wrong place. */
  private boolean mayBeMisplaced(SourceTest test) {
    return best().count() > 1
        && best().count() == capacity()
        && test.exceedsNoise(best().misfit(), best().freedom(capacity()));
  }

  /** Takes one atom out, and puts it where the residual then points. */
  private void relocate(int k, SourceTest test) {
    AngleFit fit = steps.copyOfBest();
    fit.remove(k);
    fit.evaluate();
    steps.addAtom(beam.peak(fit));
    fit.settle();
    fit.settle();
    steps.prune(test);
  }

  /** The beamformer's answer: one source, at its peak. */
  private void tryBeamPeak(SourceTest test) {
    double toBeat = test.equivalent(best().correctedMisfit(), best().count(), 1);
    if (best().count() > 1 && energy() - WAVE_MARGIN * strongestWave() > toBeat) {
      return;
    }
    AngleFit fit = steps.spare();
    fit.clear();
    steps.addAtom(beamPeak);
    fit.settle();
    steps.keepIfBest(test);
  }
}
