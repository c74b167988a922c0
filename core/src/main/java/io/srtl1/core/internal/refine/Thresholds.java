package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Tuning.GHOST_GROWTH;
import static io.srtl1.core.internal.refine.Tuning.GHOST_GROWTH_AMONG_FAINT;
import static io.srtl1.core.internal.refine.Tuning.MOST_GHOSTS;
import static io.srtl1.core.internal.refine.Tuning.MOST_GHOSTS_AMONG_FAINT;
import static io.srtl1.core.internal.refine.Tuning.MOST_GHOST_GROWTH;
import static io.srtl1.core.internal.refine.Tuning.MOST_GHOST_GROWTH_IN_KNOWN_NOISE;
import static io.srtl1.core.internal.refine.Tuning.STRICT_SOURCES;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.Noise;
import java.util.Arrays;

/** What noise alone can explain as each further source, at a false-alarm setting. Immutable. */
final class Thresholds {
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

  Thresholds(RefinementTables tables, double falseAlarm, Shape shape) {
    NoisePeakModel noisePeaks = tables.noisePeaks();
    Dictionary dictionary = tables.dictionary();
    int capacity = tables.capacity(shape.looks());
    double strict = -StrictMath.log1p(-falseAlarm);
    int looks = shape.looks();
    freedoms = new double[capacity + 1];
    Arrays.setAll(freedoms, k -> Noise.freedom(dictionary.elements(), k, dictionary.axes(), looks));
    ratios = new double[capacity + 1];
    falls = new double[capacity + 1];
    for (int k = 1; k <= capacity; k++) {
      double growth =
          Math.min(
              StrictMath.pow(GHOST_GROWTH, Math.max(k - STRICT_SOURCES, 0)), MOST_GHOST_GROWTH);
      double ghosts = Math.min(strict * growth, k == 1 ? strict : MOST_GHOSTS);
      double left = freedoms[k - 1] - looks;
      ratios[k] = StrictMath.exp(noisePeaks.threshold(looks, Math.max(left, 0.5), ghosts));
      falls[k] =
          k > 1 && growth > MOST_GHOST_GROWTH_IN_KNOWN_NOISE
              ? falls[k - 1]
              : fall(noisePeaks, shape, ghosts);
    }
    looseFall =
        fall(
            noisePeaks,
            shape,
            Math.min(strict * GHOST_GROWTH_AMONG_FAINT, MOST_GHOSTS_AMONG_FAINT));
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
    double samples = Math.min(shape.noiseSamples(), NoisePeakModel.MOST_NOISE_SAMPLES);
    return samples * StrictMath.expm1(noisePeaks.threshold(shape.looks(), samples, ghosts));
  }
}
