package io.srtl1.core.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.AntennaArray;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An array's steering vector at any angle, from its table. Immutable, exact at the grid, and slow.
 *
 * <p>A steering vector turns too fast with angle to interpolate well. So each element's carrier is
 * divided out, the slow remainder is interpolated by a cubic, and the carrier is put back. With
 * positions the carrier is the ideal array's; without, it is the element's local rate of phase.
 *
 * <p>Measured columns may each have any phase, so neighbours are first turned to agree.
 */
public final class Steering {
  private final Dictionary dictionary;
  private final double[] anglesDeg;
  private final @Nullable Geometry offsets;
  private final boolean ideal;

  private final Geometry centre;

  /** The atoms with the ideal carrier divided out, each turned to agree with the one before. */
  private final ComplexVector[] envelopes;

  /** The phase that each atom was turned back by. */
  private final double[] turns;

  /** The dictionary is the one at elevation 0. */
  public Steering(AntennaArray array, Dictionary dictionary) {
    this.dictionary = dictionary;

    anglesDeg = dictionary.isClosed() ? withFirstAgain(array.anglesDeg()) : array.anglesDeg();
    ideal = array.isIdeal();
    Optional<Geometry> active = ArrayGeometry.ofActive(array);
    centre = active.map(Geometry::centre).orElse(Geometry.line(new double[1], array.phaseSign()));
    offsets = active.map(Geometry::centred).orElse(null);
    envelopes = new ComplexVector[anglesDeg.length];
    turns = new double[anglesDeg.length];
    for (int n = 0; n < envelopes.length; n++) {
      ComplexVector envelope = new ComplexVector(dictionary.elements());
      for (int m = 0; m < envelope.length(); m++) {
        double phase = carrier(m, anglesDeg[n]) + centrePhase(anglesDeg[n]);
        addTurned(dictionary.atom(n % dictionary.size()), m, 1, -phase, envelope);
      }
      if (n > 0) {
        ComplexVector before = envelopes[n - 1];
        double turn = StrictMath.atan2(before.dotIm(envelope), before.dotRe(envelope));
        turns[n] = turns[n - 1] + Math.IEEEremainder(turn - turns[n - 1], 2 * Math.PI);
      }
      envelopes[n] = new ComplexVector(envelope.length());
      envelopes[n].add(StrictMath.cos(turns[n]), -StrictMath.sin(turns[n]), envelope);
    }
  }

  /** The angles between which the interpolation is smooth. A full circle ends where it began. */
  public double[] knotsDeg() {
    return anglesDeg.clone();
  }

  /** The steering vector of the unmasked elements: gain exp(j phase) atom. */
  public ComplexVector at(double angleDeg) {
    double gain = gain(angleDeg);
    double phase = phase(angleDeg);
    ComplexVector vector = new ComplexVector(dictionary.elements());
    vector.add(gain * StrictMath.cos(phase), gain * StrictMath.sin(phase), atom(angleDeg));
    return vector;
  }

  /** The steering vector at a norm near 1, in the common phase that changes least with angle. */
  public ComplexVector atom(double angleDeg) {
    int count = ideal ? 1 : Math.min(4, anglesDeg.length);
    int first = Math.max(0, Math.min(interval(angleDeg) - 1, anglesDeg.length - count));
    return interpolate(IntStream.range(first, first + count).toArray(), angleDeg);
  }

  /**
   * The share of a typical column's energy that its neighbours do not predict. For a measured table
   * that is its noise.
   */
  public double roughness() {
    if (ideal || anglesDeg.length < 5) {
      return 0;
    }
    double[] errors =
        IntStream.range(2, anglesDeg.length - 2).mapToDouble(this::predictionError).toArray();
    Arrays.sort(errors);
    return errors[errors.length / 2];
  }

  /** The norm of the steering vector. */
  public double gain(double angleDeg) {
    int n = interval(angleDeg);
    double next = dictionary.norm((n + 1) % dictionary.size());
    return dictionary.norm(n) + share(n, angleDeg) * (next - dictionary.norm(n));
  }

  /** The phase, in radians, by which the steering vector leads {@link #atom(double)}. */
  public double phase(double angleDeg) {
    int n = interval(angleDeg);
    return centrePhase(angleDeg) + turns[n] + share(n, angleDeg) * (turns[n + 1] - turns[n]);
  }

  /** The same as {@link #atom(double)} at any elevation, which needs coordinates unless it is 0. */
  public ComplexVector atom(double angleDeg, double elevationDeg) {
    return elevationDeg == 0
        ? atom(angleDeg)
        : requireNonNull(offsets).raise(atom(angleDeg), angleDeg, elevationDeg);
  }

  /** The same as {@link #phase(double)} at any elevation. */
  public double phase(double angleDeg, double elevationDeg) {
    return elevationDeg == 0
        ? phase(angleDeg)
        : phase(angleDeg) + centre.phase(0, angleDeg, elevationDeg) - centrePhase(angleDeg);
  }

  private ComplexVector interpolate(int[] nodes, double angleDeg) {
    double[] weights = lagrange(nodes, angleDeg);
    ComplexVector envelope = new ComplexVector(dictionary.elements());
    ComplexVector atom = new ComplexVector(dictionary.elements());
    for (int m = 0; m < atom.length(); m++) {
      double rate = offsets == null ? phaseRate(m, nodes[0], nodes[nodes.length - 1]) : 0;
      for (int k = 0; k < nodes.length; k++) {
        double phase = rate * (angleDeg - anglesDeg[nodes[k]]);
        addTurned(envelopes[nodes[k]], m, weights[k], phase, envelope);
      }
      addTurned(envelope, m, 1, carrier(m, angleDeg), atom);
    }
    return atom;
  }

  /** The error of predicting column n, shared out among it and the columns that predict it. */
  private double predictionError(int n) {
    int[] neighbours = {n - 2, n - 1, n + 1, n + 2};
    ComplexVector predicted = interpolate(neighbours, anglesDeg[n]);
    double overlap = predicted.squaredOverlap(dictionary.atom(n)) / predicted.energy();
    double spread = Arrays.stream(lagrange(neighbours, anglesDeg[n])).map(w -> w * w).sum();
    return Math.max(1 - overlap, 0) / (1 + spread);
  }

  private static double[] withFirstAgain(double[] angles) {
    DoubleStream again = DoubleStream.of(angles[0] + 360);
    boolean hasIt = angles[angles.length - 1] > angles[0] + 360 - 1e-6;
    return hasIt ? angles : DoubleStream.concat(Arrays.stream(angles), again).toArray();
  }

  private double carrier(int element, double angleDeg) {
    return offsets == null ? 0 : offsets.phase(element, angleDeg);
  }

  private double centrePhase(double angleDeg) {
    return centre.phase(0, angleDeg);
  }

  /** Radians a degree, as a mean over some columns in which weak ones count for little. */
  private double phaseRate(int m, int first, int last) {
    double turned = 0;
    double degrees = Double.MIN_NORMAL;
    for (int n = first; n < last; n++) {
      ComplexVector a = envelopes[n];
      ComplexVector b = envelopes[n + 1];
      double re = a.re()[m] * b.re()[m] + a.im()[m] * b.im()[m];
      double im = a.re()[m] * b.im()[m] - a.im()[m] * b.re()[m];
      double step = anglesDeg[n + 1] - anglesDeg[n];
      double weight = (re * re + im * im) / (step * step); // Across a gap, the phase may wrap.
      turned += weight * StrictMath.atan2(im, re);
      degrees += weight * step;
    }
    return turned / degrees;
  }

  private double[] lagrange(int[] nodes, double angleDeg) {
    double[] weights = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      weights[k] = 1;
      for (int n : nodes) {
        if (n != nodes[k]) {
          weights[k] *= (angleDeg - anglesDeg[n]) / (anglesDeg[nodes[k]] - anglesDeg[n]);
        }
      }
    }
    return weights;
  }

  /** The n for which the angle lies from grid point n to n + 1, or the nearest such. */
  private int interval(double angleDeg) {
    int found = Arrays.binarySearch(anglesDeg, angleDeg);
    return Math.max(0, Math.min(found < 0 ? -found - 2 : found, anglesDeg.length - 2));
  }

  private double share(int n, double angleDeg) {
    return Math.max(0, Math.min(1, (angleDeg - anglesDeg[n]) / (anglesDeg[n + 1] - anglesDeg[n])));
  }

  /** to(m) += weight exp(j phase) from(m). */
  private static void addTurned(
      ComplexVector from, int m, double weight, double phase, ComplexVector to) {
    double cos = phase == 0 ? weight : weight * StrictMath.cos(phase);
    double sin = phase == 0 ? 0 : weight * StrictMath.sin(phase);
    to.re()[m] += cos * from.re()[m] - sin * from.im()[m];
    to.im()[m] += cos * from.im()[m] + sin * from.re()[m];
  }
}
