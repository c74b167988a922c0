package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.kernel.PairPanels;
import io.srtl1.core.internal.kernel.Shrinkage;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The atoms that are active or close to it, packed side by side with their ADMM state.
 *
 * <p>Any other atom has z2 = 0 and u2 = E^H s, so it needs no state, and leaving it out changes
 * nothing until it would cross the threshold. {@link #refresh} looks for those.
 */
final class WorkingSet {
  /** An atom joins when its correlation reaches this share of the threshold. */
  private static final float NEAR = 0.85f;

  private static final int ABSENT = -1;

  private final PackedDictionary dictionary;
  private final Shrinkage shrinkage;
  private final int capacity;
  private final int[] atomInSlot;
  private final BitSet active;
  private final int[] candidates;
  private int size;

  /** Whose vector each of the columns holds. It trails {@link #atomInSlot} in a refresh. */
  private final int[] packedInSlot;

  /** The members as conjugate columns, for E^H s. */
  private final PairPanels columns;

  private final ComplexFloats everyCorrelation;
  private final ComplexFloats correlation;
  private final ComplexFloats carry;
  private final ComplexFloats source;
  private final ComplexFloats z;

  WorkingSet(PackedDictionary dictionary, Shrinkage shrinkage) {
    this.dictionary = dictionary;
    this.shrinkage = shrinkage;
    capacity = Math.min(dictionary.size(), Math.max(64, 2 * dictionary.elements()));
    atomInSlot = new int[capacity];
    packedInSlot = new int[capacity];
    Arrays.fill(packedInSlot, ABSENT);
    active = new BitSet(dictionary.size());
    candidates = new int[dictionary.size()];
    columns = new PairPanels(dictionary.elements(), capacity);
    everyCorrelation = new ComplexFloats(dictionary.size());
    correlation = new ComplexFloats(capacity);
    carry = new ComplexFloats(capacity);
    source = new ComplexFloats(capacity);
    z = new ComplexFloats(capacity);
  }

  void clear() {
    size = 0;
  }

  /** out = E p, where p is the sparse part of ADMM's w. */
  void synthesise(ComplexFloats out) {
    dictionary.synthesise(atomInSlot, size, source, out);
  }

  /** out = E z2. */
  void fit(ComplexFloats out) {
    dictionary.synthesise(atomInSlot, size, z, out);
  }

  /** Correlates s with the members alone. */
  void correlate(ComplexFloats s) {
    Kernels.best().combine(columns, size, s, correlation);
  }

  /** After {@link #correlate} or {@link #refresh}: updates z2, and what follows from it. */
  void shrink() {
    Kernels.best().shrink(shrinkage, size, correlation, carry, z, source);
  }

  /**
   * Correlates s with the whole dictionary, lets idle members go, and takes in the atoms that near
   * the threshold.
   *
   * @return whether an atom outside the set had passed the threshold
   */
  boolean refresh(ComplexFloats s) {
    dictionary.correlate(s, everyCorrelation);
    float threshold = shrinkage.threshold() * shrinkage.threshold();
    float limit = NEAR * NEAR * threshold;
    releaseIdle(limit);
    for (int slot = 0; slot < size; slot++) {
      takeCorrelation(slot);
    }
    int count = Kernels.best().listAbove(everyCorrelation, limit, candidates);
    int missed = 0;
    for (int i = 0; i < count; i++) {
      missed |= everyCorrelation.oneIfAbove(candidates[i], threshold);
    }
    while (count > capacity - size) {
      limit *= 1.25f;
      count = keepCandidatesAbove(limit, count);
    }
    for (int i = 0; i < count; i++) {
      atomInSlot[size] = candidates[i];
      takeCorrelation(size);
      carry.set(size, 0, 0);
      z.set(size++, 0, 0);
    }
    pack();
    return missed > 0;
  }

  /** Copies z2 into the solution, and returns the squared distance from what was there. */
  double copyInto(Solution solution) {
    double change = 0;
    double[] re = solution.x().re();
    double[] im = solution.x().im();
    for (int slot = 0; slot < size; slot++) {
      int n = atomInSlot[slot];
      double dRe = z.re()[slot] - re[n];
      double dIm = z.im()[slot] - im[n];
      change += dRe * dRe + dIm * dIm;
      re[n] = z.re()[slot];
      im[n] = z.im()[slot];
    }
    return change;
  }

  /** Lists the active members as the solution's support. */
  void listSupport(Solution solution) {
    active.clear();
    for (int slot = 0; slot < size; slot++) {
      if (z.power(slot) > 0) {
        active.set(atomInSlot[slot]);
      }
    }
    for (int n = active.nextSetBit(0); n >= 0; n = active.nextSetBit(n + 1)) {
      solution.addToSupport(n);
    }
  }

  /** An inactive member's carry decays for ever. This stops it before it is subnormal. */
  void dropNegligible() {
    for (int slot = 0; slot < size; slot++) {
      carry.set(
          slot, ComplexFloats.narrow(carry.re()[slot]), ComplexFloats.narrow(carry.im()[slot]));
    }
  }

  /** Removes the inactive members that are not above the limit. The last member takes each slot. */
  private void releaseIdle(float limit) {
    int count = 0;
    for (int slot = size - 1; slot >= 0; slot--) {
      int n = atomInSlot[slot];
      correlation.set(
          slot,
          everyCorrelation.re()[n] + carry.re()[slot],
          everyCorrelation.im()[n] + carry.im()[slot]);
      candidates[count] = slot;
      count += 1 - (z.oneIfAbove(slot, 0) | correlation.oneIfAbove(slot, limit));
    }
    for (int i = 0; i < count; i++) {
      int slot = candidates[i];
      size--;
      atomInSlot[slot] = atomInSlot[size];
      carry.set(slot, carry.re()[size], carry.im()[size]);
      z.set(slot, z.re()[size], z.im()[size]);
    }
  }

  /** Moves a member's correlation to its slot, so that it is no candidate. */
  private void takeCorrelation(int slot) {
    int n = atomInSlot[slot];
    correlation.set(slot, everyCorrelation.re()[n], everyCorrelation.im()[n]);
    everyCorrelation.set(n, 0, 0);
  }

  private int keepCandidatesAbove(float limit, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      candidates[kept] = candidates[i];
      kept += everyCorrelation.oneIfAbove(candidates[i], limit);
    }
    return kept;
  }

  /** A member may move many times in one refresh, so its vector is copied only at the end. */
  private void pack() {
    for (int slot = 0; slot < size; slot++) {
      int n = atomInSlot[slot];
      if (packedInSlot[slot] != n) {
        packedInSlot[slot] = n;
        columns.setColumn(slot, dictionary.adjointColumn(n));
      }
    }
  }
}
