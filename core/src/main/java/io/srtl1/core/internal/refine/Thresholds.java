package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.detect.Gamma;
import java.util.List;

/**
 * What each further source must earn, as a fall in the logarithm of the residual. Immutable.
 *
 * <p>White noise has a uniform direction, whatever its power. So the chance that some atom explains
 * a share t of it is the volume of a tube about the curve of atoms (Hotelling). In d complex
 * dimensions, for a curve of length L, the expected number of such peaks is
 *
 * <pre>(1 - t)^(d - 1) + L Gamma(d) / (sqrt(pi) Gamma(d - 1/2)) sqrt(t) (1 - t)^(d - 3/2)</pre>
 */
final class Thresholds {
  private static final int MOST_SOURCES = 64;

  /** Up to this many sources, each is held to the false-alarm setting. */
  private static final int SPARSE = 4;

  /** Each source past that may be a ghost this many times as often as the one before. */
  private static final double GROWTH = 3;

  private static final double MOST_GROWTH = 30;

  /** The relaxation ends at this many expected ghosts for a source. */
  private static final double MOST_GHOSTS = 1.3;

  /** The penalty of K sources: the sum of the first K thresholds. */
  private final double[] penalties;

  Thresholds(AtomCurve curve, int elements, double falseAlarm) {
    double length = length(curve.samples(elements));
    double strict = -StrictMath.log1p(-falseAlarm);
    penalties = new double[Math.min(elements / 2, MOST_SOURCES) + 1];
    for (int k = 1; k < penalties.length; k++) {
      double growth = Math.min(StrictMath.pow(GROWTH, Math.max(k - SPARSE, 0)), MOST_GROWTH);
      double ghosts = Math.min(strict * growth, k == 1 ? strict : MOST_GHOSTS);
      penalties[k] = penalties[k - 1] + threshold(length, elements - 1.5 * (k - 1), ghosts);
    }
  }

  /** The most sources that a snapshot may be given. */
  int capacity() {
    return penalties.length - 1;
  }

  double penalty(int sources) {
    return penalties[sources];
  }

  /** What the k-th source must earn, counting from 1. */
  double threshold(int k) {
    return penalties[k] - penalties[k - 1];
  }

  /** Solves the tube formula for -ln(1 - t), by bisection. */
  private static double threshold(double length, double d, double ghosts) {
    double tube = length * StrictMath.exp(Gamma.log(d) - Gamma.log(d - 0.5)) / Math.sqrt(Math.PI);
    double low = 0.5 / d;
    double high = 100;
    for (int i = 0; i < 50; i++) {
      double middle = (low + high) / 2;
      double share = -StrictMath.expm1(-middle);
      double expected =
          StrictMath.exp(-middle * (d - 1))
              + tube * Math.sqrt(share) * StrictMath.exp(-middle * (d - 1.5));
      if (expected > ghosts) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * The curve's length, in radians between atoms. A stretch that it runs over several times, as
   * with grating lobes, gives noise no further chance, and so counts once.
   */
  private static double length(List<ComplexVector> atoms) {
    double[] steps = new double[atoms.size()];
    for (int i = 1; i < steps.length; i++) {
      double overlap = Math.sqrt(atoms.get(i - 1).squaredOverlap(atoms.get(i)));
      steps[i] = StrictMath.acos(Math.min(overlap, 1));
    }
    int stride = 1 + steps.length / 64;
    double length = 0;
    double passes = 1;
    for (int i = 0; i < steps.length; i++) {
      if (i % stride == 0) {
        passes = passes(atoms, steps, atoms.get(Math.min(i + stride / 2, steps.length - 1)));
      }
      length += steps[i] / passes;
    }
    return length;
  }

  /** Along one pass by an atom, coherence^16 is near exp(-8 s^2), whose area is sqrt(pi / 8). */
  private static double passes(List<ComplexVector> atoms, double[] steps, ComplexVector atom) {
    double area = 0;
    for (int i = 0; i < steps.length; i++) {
      double squared = atom.squaredOverlap(atoms.get(i));
      double eighth = squared * squared * squared * squared;
      area += steps[i] * eighth * eighth;
    }
    return Math.max(1, area / Math.sqrt(Math.PI / 8));
  }
}
