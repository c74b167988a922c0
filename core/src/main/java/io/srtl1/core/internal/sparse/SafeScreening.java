package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.kernel.AtomState;
import io.srtl1.core.internal.kernel.DoublePanels;
import io.srtl1.core.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Updates x, z2 and u2 for those atoms alone that could be active, and so changes no iterate.
 *
 * <p>An inactive atom has z2 = 0 and u2 = gradient + e^H t, whatever its past, and it stays
 * inactive while that is below the threshold. Atoms have norm 1, so one that was a margin below it
 * is safe until t has moved by that margin.
 */
final class SafeScreening {
  /** Atoms above this share of the threshold are watched, unless that would be too many. */
  private static final double FIRST_LIMIT = 0.6;

  private final Factorisation factors;
  private final LowRankInverse inverse;
  private final double threshold;
  private final double ridge;
  private final AtomState all;
  private final int[] everyAtom;

  /** The watched atoms. While there are any, their state is here and not in {@link #all}. */
  private final AtomState watched;

  private final int[] watchedAtoms;
  private int count;
  private double margin;

  /** The t that the margin is measured from, and room for the difference. */
  private final ComplexVector anchor;

  private final ComplexVector drift;

  /** The watched atoms as conjugate columns, and which atom each column holds. */
  private final DoublePanels packed;

  private final int[] packedAtoms;
  private final int[] support;
  private final ComplexVector supportValues;

  SafeScreening(Factorisation factors, LowRankInverse inverse, Admm admm, AtomState all) {
    this.factors = factors;
    this.inverse = inverse;
    this.all = all;
    threshold = admm.penalty().weight() / admm.rho2();
    ridge = admm.ridge();
    everyAtom = IntStream.range(0, factors.size()).toArray();
    watchedAtoms = new int[factors.size() / 4];
    watched = new AtomState(watchedAtoms.length);
    anchor = new ComplexVector(factors.elements());
    drift = new ComplexVector(factors.elements());
    packed = new DoublePanels(factors.elements(), watchedAtoms.length);
    packedAtoms = new int[watchedAtoms.length];
    Arrays.fill(packedAtoms, -1);
    support = new int[factors.size()];
    supportValues = new ComplexVector(factors.size());
  }

  /** Updates every atom, and gives E z2. */
  void updateAll(ComplexVector t, ComplexVector ez2) {
    for (int i = 0; i < count; i++) {
      all.copy(watchedAtoms[i], watched, i);
    }
    count = 0;
    margin = 0;
    anchor.assign(1, t);
    inverse.correlate(t, all.correlation());
    shrink(all, everyAtom, everyAtom.length, ez2);
  }

  /** The same for the watched atoms, if that is enough. Returns whether it was. */
  boolean updateWatched(ComplexVector t, ComplexVector ez2) {
    drift.assign(1, t);
    drift.add(-1, anchor);
    if (drift.energy() >= margin * margin) {
      return false;
    }
    packed.combine(count, t, watched.correlation());
    shrink(watched, watchedAtoms, count, ez2);
    return true;
  }

  /** Chooses the atoms to watch, after {@link #updateAll}. It holds until the gradient changes. */
  void watch() {
    for (double limit = FIRST_LIMIT; limit < 0.95; limit += 0.1) {
      if (choose(limit * threshold)) {
        margin = 0.999 * (1 - limit) * threshold;
        pack();
        return;
      }
    }
  }

  private void shrink(AtomState state, int[] atoms, int size, ComplexVector ez2) {
    Kernels.best().shrink(state, size, threshold, ridge);
    double[] re = state.z2().re();
    double[] im = state.z2().im();
    int active = 0;
    for (int i = 0; i < size; i++) {
      if (re[i] != 0 || im[i] != 0) {
        support[active] = atoms[i];
        supportValues.set(active++, re[i], im[i]);
      }
    }
    inverse.synthesise(support, active, supportValues, ez2);
  }

  /** An active atom has |u2| at the threshold. Returns false if too many pass the limit. */
  private boolean choose(double limit) {
    int chosen = 0;
    for (int n = 0; n < everyAtom.length; n++) {
      if (all.u2().power(n) > limit * limit) {
        if (chosen == watchedAtoms.length) {
          return false;
        }
        watchedAtoms[chosen++] = n;
      }
    }
    count = chosen;
    return true;
  }

  private void pack() {
    for (int i = 0; i < count; i++) {
      watched.copy(i, all, watchedAtoms[i]);
      if (packedAtoms[i] != watchedAtoms[i]) {
        packedAtoms[i] = watchedAtoms[i];
        packed.setAdjointColumn(i, factors.atom(watchedAtoms[i]));
      }
    }
  }
}
