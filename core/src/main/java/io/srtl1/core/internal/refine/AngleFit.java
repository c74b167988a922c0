package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Cholesky.dot;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.Noise;
import io.srtl1.core.internal.detect.SolverInput;
import java.util.Arrays;

/** Moves a set of angles together by Gauss-Newton, with the amplitudes projected out. */
final class AngleFit {
  /** Keeps float32 elimination safe however close two atoms come. */
  private static final float LEAST_RIDGE = 1e-5f;

  // These three and MOST_STEPS were tuned on simulated scenes, for a fit that settles quickly.
  private static final float FIRST_RIDGE = 0.01f;
  private static final float MOST_RIDGE = 0.3f;
  private static final double DAMPING = 1e-4;

  /** The longest step: in radians between atoms, about a third of a beam, and in degrees. */
  private static final double LONGEST_STEP = 0.6;

  private static final double LONGEST_STEP_DEG = 5;
  private static final int MOST_STEPS = 8;

  /** Two atoms past this squared coherence are one source. It is about a sixth of a beam. */
  private static final double MERGE_COHERENCE = 0.93;

  /** All that it takes to come back to a fit. */
  static final class Saved {
    private final double[] anglesDeg;
    private int count;
    private float ridge;
    private boolean stalled;

    Saved(int angles) {
      anglesDeg = new double[angles];
    }
  }

  private final Dictionary dictionary;
  private final double roughness;
  private final int axes;
  private final Projection projection;
  private final Cholesky cholesky;

  /** Each atom's azimuth, and then its elevation if it has one. */
  private final double[] anglesDeg;

  private final double[] origin;
  private final double[] step;
  private final Uncertainty uncertainty;
  private int count;
  private int looks;
  private float ridge;
  private double energy;
  private double predictedFall;
  private double tolerance;

  AngleFit(RefinementTables tables, Basis basis, int mostColumns) {
    int capacity = tables.capacity(mostColumns);
    dictionary = tables.dictionary();
    roughness = tables.curve().roughness();
    axes = dictionary.axes();
    projection = new Projection(basis, dictionary, capacity, mostColumns);
    cholesky = new Cholesky(axes * capacity);
    anglesDeg = new double[axes * capacity];
    origin = anglesDeg.clone();
    step = anglesDeg.clone();
    uncertainty = new Uncertainty(projection, cholesky, axes, capacity);
  }

  /** Starts on an input, with no atoms. */
  void start(SolverInput observed) {
    projection.observe(observed.columns());
    energy = observed.energy();
    looks = observed.pooling().looks();
    clear();
  }

  /** From now on, {@link #settle} leaves out what would gain less than this. */
  void setTolerance(double tolerance) {
    this.tolerance = tolerance;
  }

  void clear() {
    ridge = FIRST_RIDGE;
    count = 0;
  }

  /** Takes over another fit's angles, to try a change on them. */
  void copyAngles(AngleFit other) {
    System.arraycopy(other.anglesDeg, 0, anglesDeg, 0, other.angles());
    count = other.count;
    ridge = other.wantedRidge();
  }

  void saveTo(Saved saved) {
    System.arraycopy(anglesDeg, 0, saved.anglesDeg, 0, angles());
    saved.count = count;
    saved.ridge = ridge;
    saved.stalled = predictedFall == 0;
  }

  void restoreFrom(Saved saved) {
    count = saved.count;
    System.arraycopy(saved.anglesDeg, 0, anglesDeg, 0, angles());
    ridge = saved.ridge;
    evaluate();
    if (saved.stalled) {
      stall();
    }
  }

  Projection projection() {
    return projection;
  }

  int count() {
    return count;
  }

  /** Axis 0 is the azimuth, and axis 1 the elevation, which is 0 if the array measures none. */
  double angleDeg(int k, int axis) {
    return axis < axes ? anglesDeg[k * axes + axis] : 0;
  }

  void add(double azimuthDeg, double elevationDeg) {
    move(count++, azimuthDeg, elevationDeg);
  }

  void move(int k, double azimuthDeg, double elevationDeg) {
    for (int axis = 0; axis < axes; axis++) {
      anglesDeg[k * axes + axis] = dictionary.confine(axis, axis == 0 ? azimuthDeg : elevationDeg);
    }
  }

  void remove(int k) {
    count--;
    System.arraycopy(anglesDeg, angles(), anglesDeg, k * axes, axes);
  }

  /** The degrees along an axis in which an atom turns by a third of a beam. */
  double thirdOfABeamDeg(int k, int axis) {
    return LONGEST_STEP / Math.sqrt(projection.slopeEnergy(k * axes + axis));
  }

  /** The complex samples that this many sources leave for the noise. */
  double freedom(int sources) {
    return Noise.freedom(dictionary.elements(), sources, axes, looks);
  }

  /** The residual's energy as it will be after the planned step, floor included. */
  double misfit() {
    double now = projection.residualEnergy();
    return Math.max(now - predictedFall, now / 2) + Noise.FLOOR * energy;
  }

  /**
   * The misfit that models are compared by. Two atoms astride one source average away some of the
   * table's own noise, which would pass for a second source; that gain is added back.
   */
  double correctedMisfit() {
    return misfit() + 1.5 * roughness * projection.sharedEnergy();
  }

  /** The part of the misfit that the ridge itself causes. */
  double ridgeMisfit() {
    return ridge * ridge * projection.amplitudeEnergy();
  }

  double noiseVariance() {
    return misfit() / freedom(count);
  }

  /** Fits the amplitudes at the present angles, and plans the next step. */
  void evaluate() {
    projection.evaluate(anglesDeg, count, ridge);
    plan();
  }

  /** Whether the next step would gain less than the noise. */
  boolean isSettled() {
    return predictedFall < noiseVariance();
  }

  /** Steps until it is settled, merging atoms that come too close. */
  void settle() {
    for (int steps = 0; ; steps++) {
      mergeClosePairs();
      boolean biased = ridge > 4 * wantedRidge() && ridgeMisfit() >= tolerance;
      if (((isSettled() || predictedFall < tolerance) && !biased)
          || steps == MOST_STEPS
          || !descend()) {
        return;
      }
    }
  }

  /** Takes the planned step unchecked, and gives the unbiased amplitudes. */
  void finish(ComplexVector[] amplitudes) {
    if (!isSettled()) {
      Arrays.fill(step, 0);
    }
    for (int l = 0; l < projection.observed(); l++) {
      projection.extrapolate(l, step, ridge, amplitudes[l]);
    }
    for (int p = 0; p < angles(); p++) {
      anglesDeg[p] = confine(p, anglesDeg[p] + step[p]);
    }
  }

  /**
   * A Gaussian prior on the amplitudes, at a third of their mean power. It keeps two close atoms
   * from fitting noise or model error as a large, cancelling pair.
   */
  private float wantedRidge() {
    double power = Math.max(energy, Math.min(projection.amplitudeEnergy(), 4 * energy));
    double noise = (misfit() - ridgeMisfit()) / freedom(count);
    double wanted = 3 * noise * Math.max(count, 1) * looks / power;
    return (float) Math.max(LEAST_RIDGE, Math.min(wanted, MOST_RIDGE));
  }

  private void mergeClosePairs() {
    for (int k; (k = projection.weakerOfPairCloserThan(MERGE_COHERENCE)) >= 0; ) {
      remove(k);
      evaluate();
    }
  }

  /** Takes the planned step, or a part of it. Returns false if no part lowered the misfit. */
  private boolean descend() {
    ridge = wantedRidge();
    double before = objective();
    System.arraycopy(anglesDeg, 0, origin, 0, angles());
    for (double share = 1; share > 0.05; share /= 3) {
      for (int p = 0; p < angles(); p++) {
        anglesDeg[p] = confine(p, origin[p] + share * step[p]);
      }
      projection.evaluate(anglesDeg, count, ridge);
      if (objective() < before) {
        plan();
        return true;
      }
    }
    System.arraycopy(origin, 0, anglesDeg, 0, angles());
    evaluate();
    stall();
    return false;
  }

  /** Gives up the planned step. */
  private void stall() {
    predictedFall = 0;
    Arrays.fill(step, 0);
  }

  /** How well the fit determines each atom. It holds until the fit changes. */
  Uncertainty uncertainty() {
    return uncertainty;
  }

  private double objective() {
    return projection.residualEnergy() + ridge * projection.amplitudeEnergy();
  }

  /** Solves H step = gradient, and holds each angle to its longest step and to the table. */
  private void plan() {
    for (int i = 0; i < angles(); i++) {
      double[] row = cholesky.row(i);
      projection.curvature(i, row);
      step[i] = projection.gradient(i);
      double scale = projection.power(i / axes) * projection.slopeEnergy(i);
      row[i] = Math.max(row[i], 0) + DAMPING * scale + 1e-4 * Noise.FLOOR * energy;
      // Damping by the gradient shortens a step that would be too long, and spares the others.
      row[i] = Math.max(row[i], Math.abs(step[i]) / longestStep(i));
      if (confine(i, anglesDeg[i] + Math.copySign(1e-9, step[i])) == anglesDeg[i]) {
        step[i] = 0;
      }
    }
    cholesky.factor(angles(), DAMPING);
    cholesky.forward(step);
    predictedFall = dot(step, step, angles());
    cholesky.backward(step);
    for (int k = 0; k < angles(); k++) {
      step[k] = Math.copySign(Math.min(Math.abs(step[k]), longestStep(k)), step[k]);
    }
  }

  private double longestStep(int k) {
    return Math.min(LONGEST_STEP_DEG, LONGEST_STEP / Math.sqrt(projection.slopeEnergy(k)));
  }

  private int angles() {
    return count * axes;
  }

  private double confine(int p, double angleDeg) {
    return dictionary.confine(p % axes, angleDeg);
  }
}
