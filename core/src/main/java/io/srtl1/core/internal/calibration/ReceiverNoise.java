package io.srtl1.core.internal.calibration;

import static java.util.Comparator.comparingDouble;

import io.srtl1.core.internal.ComplexVector;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Tells receiver noise from an array's own unsteadiness. Both scatter the repeats at an angle, but
 * only the second grows with the wave: {@code scatter = noise + share * wave}.
 */
final class ReceiverNoise {
  private static final int FEWEST_REPEATS = 16;

  /** The stronger half of the waves must have this many times the energy of the weaker half. */
  private static final double CONTRAST = 2;

  /** A snapshot's energy along its wave, and in each of the other dimensions. */
  record Sample(double wave, double scatter) {}

  private ReceiverNoise() {}

  /** The variance per element that is surely noise, if the source's strength varies enough. */
  static OptionalDouble ofRepeats(List<SweepPoint> points) {
    List<Sample> samples = new ArrayList<>();
    for (SweepPoint point : points) {
      double total = point.snapshots().stream().mapToDouble(point.response()::squaredOverlap).sum();
      for (ComplexVector y : point.snapshots()) {
        double wave = point.response().squaredOverlap(y);
        double unfitted = 1 - wave / total; // The response follows each snapshot by its share.
        if (unfitted > 0.05) {
          samples.add(new Sample(wave, (y.energy() - wave) / unfitted / (y.length() - 1)));
        }
      }
    }
    return of(samples);
  }

  /** A line through the weaker and the stronger half, made steeper by two of its deviations. */
  static OptionalDouble of(List<Sample> samples) {
    if (samples.size() < FEWEST_REPEATS) {
      return OptionalDouble.empty();
    }
    List<Sample> rising = samples.stream().sorted(comparingDouble(Sample::wave)).toList();
    Half weak = Half.of(rising.subList(0, rising.size() / 2));
    Half strong = Half.of(rising.subList(rising.size() / 2, rising.size()));
    if (strong.wave <= CONTRAST * weak.wave) {
      return OptionalDouble.empty();
    }
    double margin = 2 * Math.sqrt(weak.variance + strong.variance);
    double share = Math.max(0, strong.scatter - weak.scatter + margin) / (strong.wave - weak.wave);
    double noise = Math.min(weak.scatter - share * weak.wave, strong.scatter);
    return OptionalDouble.of(Math.max(0, noise));
  }

  /** Means, and the variance of the mean scatter. */
  private record Half(double wave, double scatter, double variance) {
    static Half of(List<Sample> samples) {
      int count = samples.size();
      double mean = samples.stream().mapToDouble(Sample::scatter).sum() / count;
      double spread =
          samples.stream().mapToDouble(s -> (s.scatter - mean) * (s.scatter - mean)).sum();
      return new Half(
          samples.stream().mapToDouble(Sample::wave).sum() / count,
          mean,
          spread / count / (count - 1));
    }
  }
}
