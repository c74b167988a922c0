package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.FitKernels;
import io.srtl1.core.internal.kernel.PanelMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * The least-squares fit of some columns y by the atoms A at given angles, and how it changes with
 * them. Angle p belongs to atom p / axes: its azimuth, and then its elevation if it has one.
 *
 * <p>With A' the atoms' slopes, it forms the inner products of [A, A', y] and sweeps out A by
 * Gauss-Jordan elimination. That one table then holds the amplitudes c, the inverse of G = A^H A +
 * ridge I, and the products of the slopes with A projected out (P). Entry (i, j) starts as b_j^H
 * b_i.
 */
final class Projection {
  /** Two atoms past this squared coherence share a beam. */
  private static final float ONE_BEAM = 0.5f;

  private final Basis basis;
  private final int elements;

  /** From an angle's number to its atom's. */
  private final int shift;

  private final PanelMatrix table;

  /** One of each for every column of the input. */
  private final ComplexFloats[] y;

  private final ComplexFloats[] amplitudes;
  private final ComplexFloats[] residuals;

  private final float[] powers;
  private final float[] atomEnergies;
  private final float[] slopeEnergies;

  /** For each atom, the nearest earlier one in its beam and their squared coherence, or else 0. */
  private final int[] nearest;

  private final float[] closeness;
  private int observed;
  private int count;

  /** The atoms and their slopes. The rows of y follow theirs. */
  private int width;

  private double residualEnergy;
  private double amplitudeEnergy;

  Projection(Basis basis, Dictionary dictionary, int capacity, int mostColumns) {
    this.basis = basis;
    elements = dictionary.elements();
    shift = dictionary.axes() - 1;
    int widest = (1 + dictionary.axes()) * capacity;
    table = new PanelMatrix(widest + mostColumns, widest);
    y = ComplexFloats.many(mostColumns, elements);
    amplitudes = ComplexFloats.many(mostColumns, capacity);
    residuals = ComplexFloats.many(mostColumns, elements);
    powers = new float[capacity];
    atomEnergies = new float[capacity];
    slopeEnergies = new float[widest - capacity];
    nearest = new int[capacity];
    closeness = new float[capacity];
  }

  void observe(List<ComplexVector> given) {
    observed = given.size();
    for (int l = 0; l < observed; l++) {
      y[l].assign(given.get(l));
    }
  }

  /** Fits the first {@code count} atoms. The ridge must be positive. */
  void evaluate(double[] anglesDeg, int count, float ridge) {
    this.count = count;
    width = count + (count << shift);
    basis.moveTo(anglesDeg, count);
    basis.gram(y, observed, table);
    saveGramEntries();
    for (int k = 0; k < count; k++) {
      sweep(k, ridge);
    }
    subtractFit();
  }

  /** How many atoms are fitted. */
  int count() {
    return count;
  }

  /** How many columns are fitted. */
  int observed() {
    return observed;
  }

  /** ||y - A c||^2, from the vectors, since the table's rounding would swamp a small one. */
  double residualEnergy() {
    return residualEnergy;
  }

  /** ||c||^2. */
  double amplitudeEnergy() {
    return amplitudeEnergy;
  }

  ComplexFloats residual(int column) {
    return residuals[column];
  }

  /** |c_k|^2, over all columns. */
  double power(int k) {
    return powers[k];
  }

  /** ||a'_p||^2: how fast the atom turns with this angle, in squared radians a degree. */
  double slopeEnergy(int p) {
    return slopeEnergies[p];
  }

  /** G^-1(k, k): 1 for an atom that is orthogonal to the others, and large for one among them. */
  double inflation(int k) {
    return table.re(k, k);
  }

  /** Re (c a'_p)^H P y: half the rate at which the residual falls with angle p. */
  double gradient(int p) {
    double sum = 0;
    for (int l = 0; l < observed; l++) {
      sum +=
          re(l, p >> shift) * table.re(width + l, count + p)
              + im(l, p >> shift) * table.im(width + l, count + p);
    }
    return sum;
  }

  /** Re (c a'_p)^H P (c a'_q) for each q up to p: a row of the Gauss-Newton matrix. */
  void curvature(int p, double[] row) {
    for (int q = 0; q <= p; q++) {
      row[q] =
          amplitudeDotRe(p >> shift, q >> shift) * table.re(count + q, count + p)
              - amplitudeDotIm(p >> shift, q >> shift) * table.im(count + q, count + p);
    }
  }

  /**
   * The rate at which amplitude k changes with each angle: along itself, and across. With several
   * columns it may also change in further directions, which are left out.
   */
  void amplitudeSlopes(int k, double[] along, double[] across) {
    double scale = 1 / Math.sqrt(Math.max(amplitudeDotRe(k, k), Double.MIN_NORMAL));
    for (int p = 0; p < width - count; p++) {
      double re = scale * amplitudeDotRe(k, p >> shift);
      double im = scale * amplitudeDotIm(k, p >> shift);
      along[p] = re * table.re(count + p, k) - im * table.im(count + p, k);
      across[p] = re * table.im(count + p, k) + im * table.re(count + p, k);
    }
  }

  /** The weaker of two atoms whose squared coherence passes the limit, or -1 if none do. */
  int weakerOfPairCloserThan(double limit) {
    for (int k = 0; k < count; k++) {
      if (closeness[k] > limit) {
        return power(k) < power(nearest[k]) ? k : nearest[k];
      }
    }
    return -1;
  }

  /** The sum of 2 Re c_i^* c_j over the pairs of atoms that share a beam and add up. */
  double sharedEnergy() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += closeness[k] > 0 ? 2 * Math.max(amplitudeDotRe(k, nearest[k]), 0) : 0;
    }
    return sum;
  }

  /**
   * Gives a column's amplitudes after a small step of the angles and without the ridge, both to
   * first order: c + drift step + ridge G^-1 c.
   */
  void extrapolate(int column, double[] step, double ridge, ComplexVector out) {
    for (int k = 0; k < count; k++) {
      double re = re(column, k);
      double im = im(column, k);
      for (int j = 0; j < count; j++) {
        double byRe = ridge * table.re(j, k);
        double byIm = ridge * table.im(j, k);
        for (int p = j << shift; p < (j + 1) << shift; p++) {
          byRe += step[p] * table.re(count + p, k);
          byIm += step[p] * table.im(count + p, k);
        }
        re += re(column, j) * byRe - im(column, j) * byIm;
        im += re(column, j) * byIm + im(column, j) * byRe;
      }
      out.set(k, re, im);
    }
  }

  /** Re c_i^H c_j. */
  double amplitudeDotRe(int i, int j) {
    double sum = re(0, i) * re(0, j) + im(0, i) * im(0, j);
    for (int l = 1; l < observed; l++) {
      sum += re(l, i) * re(l, j) + im(l, i) * im(l, j);
    }
    return sum;
  }

  /** Im c_i^H c_j. */
  private double amplitudeDotIm(int i, int j) {
    double sum = re(0, i) * im(0, j) - im(0, i) * re(0, j);
    for (int l = 1; l < observed; l++) {
      sum += re(l, i) * im(l, j) - im(l, i) * re(l, j);
    }
    return sum;
  }

  private double re(int column, int k) {
    return amplitudes[column].re()[k];
  }

  private double im(int column, int k) {
    return amplitudes[column].im()[k];
  }

  /** Notes what the sweep will overwrite. */
  private void saveGramEntries() {
    for (int p = 0; p < width - count; p++) {
      slopeEnergies[p] = table.re(count + p, count + p);
    }
    for (int i = 0; i < count; i++) {
      atomEnergies[i] = table.re(i, i);
      closeness[i] = 0;
      for (int j = 0; j < i; j++) {
        float overlap = table.re(i, j) * table.re(i, j) + table.im(i, j) * table.im(i, j);
        float energies = atomEnergies[i] * atomEnergies[j];
        if (overlap > ONE_BEAM * energies && overlap > closeness[i] * energies) {
          closeness[i] = overlap / energies;
          nearest[i] = j;
        }
      }
    }
  }

  /** One step of in-place inversion. Adding 1 to the pivot leaves the inverse's column behind. */
  private void sweep(int k, float ridge) {
    float pivot = Math.max(table.re(k, k), 0) + ridge;
    table.set(k, k, pivot + 1, 0);
    FitKernels.best().eliminate(table, width + observed, width, k, 1 / pivot);
    table.set(k, k, 1 / pivot, 0);
  }

  private void subtractFit() {
    amplitudeEnergy = 0;
    residualEnergy = 0;
    Arrays.fill(powers, 0, count, 0);
    for (int l = 0; l < observed; l++) {
      ComplexFloats c = amplitudes[l];
      ComplexFloats residual = residuals[l];
      for (int k = 0; k < count; k++) {
        c.set(k, -table.re(width + l, k), -table.im(width + l, k));
        powers[k] += c.power(k);
        amplitudeEnergy += c.power(k);
      }
      basis.synthesise(c, residual);
      for (int m = 0; m < elements; m++) {
        residual.set(m, y[l].re()[m] - residual.re()[m], y[l].im()[m] - residual.im()[m]);
        residualEnergy += residual.power(m);
      }
    }
  }
}
