package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.kernel.PanelMatrix;
import java.util.Arrays;

/**
 * The least-squares fit of y by the atoms A at given angles, and how it changes with them.
 *
 * <p>With A' the atoms' slopes, it forms the inner products of [A, A', y] and sweeps out A by
 * Gauss-Jordan elimination. That one table then holds the amplitudes c, the inverse of G = A^H A +
 * ridge I, and the products of the slopes with A projected out (P). Entry (i, j) starts as b_j^H
 * b_i.
 */
final class Projection {
  private static final int CUBIC = 4;

  /** Two atoms past this squared coherence share a beam. */
  private static final float ONE_BEAM = 0.5f;

  private final AtomCurve curve;
  private final int elements;
  private final ComplexFloats y;
  private final ComplexFloats powers = new ComplexFloats(CUBIC);

  /** A and A', as vectors, and as conjugate columns. A alone, as rows. */
  private final ComplexFloats[] vectors;

  private final PanelMatrix columns;
  private final PanelMatrix atoms;

  private final PanelMatrix table;
  private final ComplexFloats row;
  private final ComplexFloats amplitudes;
  private final ComplexFloats residual;
  private final float[] atomEnergies;
  private final float[] slopeEnergies;

  /** For each atom, the nearest earlier one in its beam and their squared coherence, or else 0. */
  private final int[] nearest;

  private final float[] closeness;
  private int count;
  private double residualEnergy;
  private double amplitudeEnergy;

  Projection(AtomCurve curve, int elements, int capacity) {
    this.curve = curve;
    this.elements = elements;
    y = new ComplexFloats(elements);
    vectors = new ComplexFloats[2 * capacity];
    Arrays.setAll(vectors, i -> new ComplexFloats(elements));
    columns = new PanelMatrix(elements, 2 * capacity);
    atoms = new PanelMatrix(capacity, elements);
    table = new PanelMatrix(2 * capacity + 1, 2 * capacity);
    row = new ComplexFloats(2 * capacity);
    amplitudes = new ComplexFloats(capacity);
    residual = new ComplexFloats(elements);
    atomEnergies = new float[capacity];
    slopeEnergies = new float[capacity];
    nearest = new int[capacity];
    closeness = new float[capacity];
  }

  void setSnapshot(ComplexVector snapshot) {
    y.assign(snapshot);
  }

  /** Fits the first {@code count} angles. The ridge must be positive. */
  void evaluate(double[] anglesDeg, int count, float ridge) {
    this.count = count;
    for (int k = 0; k < count; k++) {
      interpolate(k, anglesDeg[k]);
    }
    for (int i = 0; i < 2 * count; i++) {
      fillRow(i, vectors[i], i + 1);
    }
    table.mirror(2 * count);
    fillRow(2 * count, y, 2 * count);
    inspect();
    for (int k = 0; k < count; k++) {
      sweep(k, ridge);
    }
    subtractFit();
  }

  /** ||y - A c||^2, from the vectors, since the table's rounding would swamp a small one. */
  double residualEnergy() {
    return residualEnergy;
  }

  /** ||c||^2. */
  double amplitudeEnergy() {
    return amplitudeEnergy;
  }

  ComplexFloats residual() {
    return residual;
  }

  double amplitudeRe(int k) {
    return amplitudes.re()[k];
  }

  double amplitudeIm(int k) {
    return amplitudes.im()[k];
  }

  double power(int k) {
    return amplitudes.power(k);
  }

  /** ||a'_k||^2: how fast the atom turns, in squared radians a degree. */
  double slopeEnergy(int k) {
    return slopeEnergies[k];
  }

  /** G^-1(k, k): 1 for an atom that is orthogonal to the others, and large for one among them. */
  double inflation(int k) {
    return table.re(k, k);
  }

  /** Re (c_k a'_k)^H P y: half the rate at which the residual falls with angle k. */
  double gradient(int k) {
    return amplitudeRe(k) * table.re(2 * count, count + k)
        + amplitudeIm(k) * table.im(2 * count, count + k);
  }

  /** Re (c_i a'_i)^H P (c_j a'_j): the Gauss-Newton matrix. */
  double curvature(int i, int j) {
    double re = agreement(i, j);
    double im = amplitudeRe(i) * amplitudeIm(j) - amplitudeIm(i) * amplitudeRe(j);
    return re * table.re(count + j, count + i) - im * table.im(count + j, count + i);
  }

  /** The rate at which amplitude k changes with each angle. */
  void drift(int k, double[] re, double[] im) {
    for (int j = 0; j < count; j++) {
      re[j] = amplitudeRe(j) * table.re(count + j, k) - amplitudeIm(j) * table.im(count + j, k);
      im[j] = amplitudeRe(j) * table.im(count + j, k) + amplitudeIm(j) * table.re(count + j, k);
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
      sum += closeness[k] > 0 ? 2 * Math.max(agreement(k, nearest[k]), 0) : 0;
    }
    return sum;
  }

  /**
   * Gives the amplitudes after a small step of the angles and without the ridge, both to first
   * order: c + drift step + ridge G^-1 c.
   */
  void extrapolate(double[] step, double ridge, ComplexVector out) {
    for (int k = 0; k < count; k++) {
      double re = amplitudeRe(k);
      double im = amplitudeIm(k);
      for (int j = 0; j < count; j++) {
        double byRe = step[j] * table.re(count + j, k) + ridge * table.re(j, k);
        double byIm = step[j] * table.im(count + j, k) + ridge * table.im(j, k);
        re += amplitudeRe(j) * byRe - amplitudeIm(j) * byIm;
        im += amplitudeRe(j) * byIm + amplitudeIm(j) * byRe;
      }
      out.set(k, re, im);
    }
  }

  /** Re c_i^* c_j. */
  private double agreement(int i, int j) {
    return amplitudeRe(i) * amplitudeRe(j) + amplitudeIm(i) * amplitudeIm(j);
  }

  private void interpolate(int k, double angleDeg) {
    AtomCurve.Piece piece = curve.piece(angleDeg);
    float rate = (float) (1 / piece.widthDeg());
    float t = ComplexFloats.narrow((angleDeg - piece.startDeg()) * rate);
    combine(piece, 1, t, t * t, t * t * t, k);
    combine(piece, 0, rate, 2 * t * rate, 3 * t * t * rate, count + k);
    atoms.setRow(k, vectors[k], elements);
  }

  private void combine(AtomCurve.Piece piece, float p0, float p1, float p2, float p3, int into) {
    float[] weights = powers.re();
    weights[0] = p0;
    weights[1] = p1;
    weights[2] = p2;
    weights[3] = p3;
    Kernels.best().combine(piece.coefficients(), CUBIC, elements, powers, vectors[into]);
    columns.setAdjointColumn(into, vectors[into]);
  }

  private void fillRow(int i, ComplexFloats vector, int length) {
    Kernels.best().combine(columns, elements, length, vector, row);
    table.setRow(i, row, length);
  }

  /** Notes what the sweep will overwrite. */
  private void inspect() {
    for (int i = 0; i < count; i++) {
      atomEnergies[i] = table.re(i, i);
      slopeEnergies[i] = table.re(count + i, count + i);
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
    Kernels.best().eliminate(table, 2 * count + 1, 2 * count, k, 1 / pivot);
    table.set(k, k, 1 / pivot, 0);
  }

  private void subtractFit() {
    amplitudeEnergy = 0;
    for (int k = 0; k < count; k++) {
      amplitudes.set(k, -table.re(2 * count, k), -table.im(2 * count, k));
      amplitudeEnergy += amplitudes.power(k);
    }
    Kernels.best().combine(atoms, count, elements, amplitudes, residual);
    residualEnergy = 0;
    for (int m = 0; m < elements; m++) {
      residual.set(m, y.re()[m] - residual.re()[m], y.im()[m] - residual.im()[m]);
      residualEnergy += residual.power(m);
    }
  }
}
