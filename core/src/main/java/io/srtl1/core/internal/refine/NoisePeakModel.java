package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Cholesky.dot;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.detect.Gamma;
import java.util.Arrays;
import java.util.List;

/**
 * How much of pure noise the best direction explains, by Hotelling's tube formula.
 *
 * <p>White noise has a uniform direction, whatever its power. At one atom, the share t that falls
 * in a of its a + b complex dimensions has the beta density p(t). Over all atoms, the expected
 * number of peaks above t is
 *
 * <pre>
 * P(T &gt; t) + length p(t) sqrt(t (1 - t) / pi) Gamma(b) / Gamma(b + 1/2)
 *          + area p(t) (2 t - (2 a - 1) (1 - t) / b) / (2 pi)
 * </pre>
 *
 * @param length of the curve of atoms in radians, or half the rim of their surface
 * @param area of that surface, or 0
 */
public record NoisePeakModel(double length, double area) {
  /** A given noise counts as measured from this many samples. */
  static final double MOST_NOISE_SAMPLES = 1e6;

  public static NoisePeakModel ofCurve(List<ComplexVector> atoms) {
    return new NoisePeakModel(length(atoms), 0);
  }

  /** A patch that is covered several times, as with grating lobes, counts once. */
  public static NoisePeakModel ofSurface(Dictionary dictionary, Geometry centred, double passes) {
    double rim = 0;
    double area = 0;
    for (int n = 0; n < dictionary.size(); n++) {
      int right = dictionary.neighbour(n, 1, 0);
      int above = dictionary.neighbour(n, 0, 1);
      double[] across = chord(dictionary, centred, n, right);
      double[] up = chord(dictionary, centred, n, above);
      double acrossSquared = dot(across, across, across.length);
      double upSquared = dot(up, up, up.length);
      double shared = dot(across, up, up.length);
      area += Math.sqrt(Math.max(acrossSquared * upSquared - shared * shared, 0));
      rim += above < 0 || dictionary.neighbour(n, 0, -1) < 0 ? Math.sqrt(acrossSquared) : 0;
      rim += right < 0 || dictionary.neighbour(n, -1, 0) < 0 ? Math.sqrt(upSquared) : 0;
    }
    return new NoisePeakModel(rim / 2 / passes, area / passes);
  }

  /** The -ln(1 - t) above which this many peaks are expected, by bisection. */
  public double threshold(int a, double b, double ghosts) {
    double logBeta = Gamma.log(a) + Gamma.log(b) - Gamma.log(a + b);
    double width = StrictMath.exp(Gamma.log(b) - Gamma.log(b + 0.5)) / Math.sqrt(Math.PI);
    double low = (a - 0.5) / (a + b);
    double high = 100;
    for (int i = 0; i < 50; i++) {
      double middle = (low + high) / 2;
      double t = -StrictMath.expm1(-middle);
      double rest = StrictMath.exp(-middle);
      double density = StrictMath.exp((a - 1) * StrictMath.log(t) - middle * (b - 1) - logBeta);
      double curvature = Math.max(2 * t - (2 * a - 1) * rest / b, 0) / (2 * Math.PI);
      double peaks = density * (length * width * Math.sqrt(t * rest) + area * curvature);
      if (tail(a, b, t) * StrictMath.exp(-middle * b) + peaks > ghosts) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** P(T > t) over (1 - t)^b. */
  private static double tail(int a, double b, double t) {
    double sum = 0;
    double term = 1;
    for (int j = 0; j < a; j++) {
      sum += term;
      term *= (b + j) / (j + 1) * t;
    }
    return sum;
  }

  /** The change of each element's phase from one grid point to another, as a step between atoms. */
  private static double[] chord(Dictionary grid, Geometry centred, int from, int to) {
    double[] change = new double[centred.elements()];
    if (to >= 0) {
      double[] before = centred.phases(grid.angleDeg(from), grid.elevationDeg(from));
      double[] after = centred.phases(grid.angleDeg(to), grid.elevationDeg(to));
      Arrays.setAll(change, m -> (after[m] - before[m]) / Math.sqrt(change.length));
    }
    return change;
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
