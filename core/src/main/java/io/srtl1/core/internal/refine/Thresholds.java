package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.Noise;
import java.util.Arrays;

/** What noise alone can earn for each further source, at a false-alarm setting. Immutable. */
final class Thresholds {
  /** Up to this many sources, each is held to the false-alarm setting. */
  private static final int SPARSE = 4;

  /** Each source past that may be a ghost this many times as often as the one before. */
  private static final double GROWTH = 3;

  private static final double MOST_GROWTH = 30;

  /** The relaxation ends at this many expected ghosts for a source. */
  private static final double MOST_GHOSTS = 1.3;

  /** In a scene that is known to have faint sources, each may be a ghost this much more often. */
  private static final double AMONG_FAINT = 270;

  private static final double MOST_GHOSTS_AMONG_FAINT = 2.7;

  /** Against a known noise, missed sources do not raise the bar, so less relaxation serves. */
  private static final double MOST_KNOWN_GROWTH = 9;

  /**
   * What the thresholds depend on, beside the array.
   *
   * @param noiseSamples how many samples a known noise was measured from
   */
  record Shape(int looks, double noiseSamples) {}

  private final double[] ratios;
  private final double[] falls;
  private final double looseFall;
  private final double[] freedoms;

  Thresholds(
      NoisePeakModel noisePeaks,
      Dictionary dictionary,
      int capacity,
      double falseAlarm,
      Shape shape) {
    double strict = -StrictMath.log1p(-falseAlarm);
    int looks = shape.looks();
    freedoms = new double[capacity + 1];
    Arrays.setAll(freedoms, k -> Noise.freedom(dictionary.elements(), k, dictionary.axes(), looks));
    ratios = new double[capacity + 1];
    falls = new double[capacity + 1];
    for (int k = 1; k <= capacity; k++) {
      double growth = Math.min(StrictMath.pow(GROWTH, Math.max(k - SPARSE, 0)), MOST_GROWTH);
      double ghosts = Math.min(strict * growth, k == 1 ? strict : MOST_GHOSTS);
      double left = freedoms[k - 1] - looks;
      ratios[k] = StrictMath.exp(noisePeaks.threshold(looks, Math.max(left, 0.5), ghosts));
      falls[k] =
          k > 1 && growth > MOST_KNOWN_GROWTH ? falls[k - 1] : fall(noisePeaks, shape, ghosts);
    }
    looseFall = fall(noisePeaks, shape, Math.min(strict * AMONG_FAINT, MOST_GHOSTS_AMONG_FAINT));
  }

  /** The complex samples that k sources leave for the noise. */
  double freedom(int k) {
    return freedoms[k];
  }

  /** With the noise unknown: how many times smaller the k-th source must make the residual. */
  double ratio(int k) {
    return ratios[k];
  }

  /** With the noise known: by how many noise variances it must lower the residual. */
  double fall(int k) {
    return falls[k];
  }

  /** The same, once the scene has shown that it holds faint sources. */
  double looseFall() {
    return looseFall;
  }

  private static double fall(NoisePeakModel noisePeaks, Shape shape, double ghosts) {
    double samples =
        shape.noiseSamples() > 0
            ? Math.min(shape.noiseSamples(), NoisePeakModel.MOST_NOISE_SAMPLES)
            : NoisePeakModel.MOST_NOISE_SAMPLES;
    return samples * StrictMath.expm1(noisePeaks.threshold(shape.looks(), samples, ghosts));
  }
}
