package io.srtl1.fmcw.internal;

import io.srtl1.core.internal.Range;
import java.util.stream.IntStream;

/**
 * The radar's own calibration.
 *
 * @param rangeBiasM what the radar adds to every range
 * @param multipliers re and im for each channel
 */
public record Corrections(double rangeBiasM, double[] multipliers) {
  public Corrections {
    Range.check("The range bias in metres", rangeBiasM, -1000, 1000);
    for (int i = 0; i < multipliers.length; i += 2) {
      double size = Math.hypot(multipliers[i], multipliers[i + 1]);
      Range.check("The size of the correction of channel " + i / 2, size, 1e-6, 1e6);
    }
  }

  public static Corrections none(int channels) {
    return new Corrections(
        0, IntStream.range(0, 2 * channels).mapToDouble(i -> 1 - i % 2).toArray());
  }

  /** Whether the multipliers are nearer to these signs, one for each channel, than to all ones. */
  public boolean includeSigns(int[] signs) {
    return sum(times(signs).multipliers) > sum(multipliers);
  }

  /** 1 if all multipliers have the same phase, and 0 if they cancel. */
  public double agreement() {
    double sizes = 0;
    for (int i = 0; i < multipliers.length; i += 2) {
      sizes += Math.hypot(multipliers[i], multipliers[i + 1]);
    }
    return sum(multipliers) / sizes;
  }

  public Corrections times(int[] signs) {
    return new Corrections(
        rangeBiasM,
        IntStream.range(0, multipliers.length)
            .mapToDouble(i -> multipliers[i] * signs[i / 2])
            .toArray());
  }

  private static double sum(double[] complex) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < complex.length; i += 2) {
      re += complex[i];
      im += complex[i + 1];
    }
    return Math.hypot(re, im);
  }
}
