package io.srtl1.radar.internal.layout;

import io.srtl1.fmcw.internal.ComplexSamples;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Where one chirp ends and the next begins, in a stream of samples. The echoes jump in phase there,
 * so the error of a prediction rises, at the same place in every chirp.
 */
final class ChirpBreaks {
  /** In deviations. Even Rayleigh errors, as of one still chirp, pass the first once in 10^9. */
  private static final double SURE = 8;

  private static final double LIKELY = 3;

  /** In usual errors. A smaller break harms no cell. */
  private static final double LEAST_DEVIATION = 0.04;

  /** The samples' size over their errors'. Echoes that are weaker than this show no break. */
  private static final double LEAST_PREDICTED = 1.05;

  private static final int MOST_ORDER = 16;
  private static final int LEAST_SAMPLES = 32;
  private static final int LEAST_CHIRPS = 12;

  /** No TI chip holds a longer chirp. */
  private static final int LONGEST_CHIRP = 2048;

  private final int samples;
  private final int order;
  private final boolean hasEchoes;
  private final double[] errors;
  private final double[] scores;

  /** The settings say that each chirp has this many samples. */
  ChirpBreaks(ComplexSamples stream, int samples) {
    this.samples = samples;
    order = Math.min(MOST_ORDER, samples / 8);
    boolean enough = samples >= LEAST_SAMPLES && stream.length() >= LEAST_CHIRPS * samples;
    errors = enough ? Prediction.errors(stream, 1, order) : new double[2 * samples];
    // Half a count is the error of rounding.
    double usual = Math.max(0.5, Spread.median(errors));
    Arrays.setAll(errors, i -> errors[i] / usual);
    double mean = Arrays.stream(Prediction.errors(stream, 1, 0)).average().orElse(0);
    hasEchoes = mean > LEAST_PREDICTED * usual * Arrays.stream(errors).average().orElse(0);
    scores = scores(samples);
  }

  /** The sample at which the chirps begin. It is 0 unless they surely begin elsewhere. */
  int start() {
    int onset = breaksAsStated() || sharpest(scores) < SURE ? 0 : onset();
    // In still clutter, the first errors after the stated break can all be small by chance.
    return onset <= order / 2 ? 0 : onset;
  }

  /** Whether the echoes run on through every second break, as if the chirps were twice as long. */
  boolean skipsEverySecond() {
    if (errors.length < 4 * LEAST_CHIRPS * samples) {
      return false;
    }
    double[] four = scores(4 * samples);
    return Math.min(atBreak(four, 0), atBreak(four, 2 * samples)) >= SURE
        && Math.max(atBreak(four, samples), atBreak(four, 3 * samples)) < LIKELY;
  }

  /** Whether a break shows at that sample, so that it is known and not only assumed. */
  boolean isSeen() {
    return start() > 0 || atBreak(scores, 0) >= SURE;
  }

  /** The chirps' length, if it is surely not that of the settings. */
  OptionalInt otherLength() {
    if (sharpest(scores) >= SURE) {
      int start = start();
      return IntStream.of(4, 3, 2)
          .filter(parts -> samples % parts == 0 && samples / parts > 2 * order)
          .filter(
              parts ->
                  IntStream.range(0, parts)
                      .allMatch(part -> scores[(start + part * samples / parts) % samples] >= SURE))
          .map(parts -> samples / parts)
          .findFirst();
    } else if (breaksAsStated() || !hasEchoes) {
      return OptionalInt.empty();
    }
    int longest = Math.min(errors.length / LEAST_CHIRPS, Math.min(LONGEST_CHIRP, 4 * samples));
    int[] lengths =
        IntStream.rangeClosed(LEAST_SAMPLES, longest)
            // Interference that comes with each loop would pass for a length near a multiple.
            .filter(length -> Math.abs(Math.IEEEremainder(length, samples)) > order / 2.0)
            .filter(length -> sharpest(scored(means(length))) >= SURE)
            .filter(length -> sharpest(scores(length)) >= SURE)
            .toArray();
    // A multiple of the length shows the break as high, and half of it shows it half as high.
    double highest = Arrays.stream(lengths).mapToDouble(this::height).max().orElse(0);
    return Arrays.stream(lengths).filter(length -> height(length) > 0.7 * highest).findFirst();
  }

  private double height(int length) {
    double[] means = means(length);
    return sharpest(means) - Spread.median(means);
  }

  private boolean breaksAsStated() {
    return atBreak(scores, 0) > LIKELY;
  }

  private static double atBreak(double[] folded, int place) {
    return Math.max(folded[place], folded[place + 1]);
  }

  /** A break raises the errors for as long as the prediction reaches back, but not all of them. */
  private int onset() {
    double top = sharpest(scores);
    int place = IntStream.range(0, samples).filter(i -> scores[i] == top).findFirst().orElse(0);
    return IntStream.rangeClosed(place - order, place)
        .map(i -> Math.floorMod(i, samples))
        .filter(i -> scores[i] > Math.max(top / 4, LIKELY))
        .findFirst()
        .orElse(place);
  }

  /** For each place in a chirp of this length, how far its median error stands out. */
  private double[] scores(int length) {
    // The first chirp has no samples before it.
    double[] atPlace = new double[errors.length / length - 1];
    double[] levels = new double[length];
    for (int n = 0; n < length; n++) {
      for (int chirp = 0; chirp < atPlace.length; chirp++) {
        atPlace[chirp] = errors[(chirp + 1) * length + n];
      }
      levels[n] = Spread.median(atPlace);
    }
    return scored(levels);
  }

  /** The mean error at each place. It is quick, but interference in a few chirps can raise it. */
  private double[] means(int length) {
    double[] means = new double[length];
    int chirps = errors.length / length;
    for (int chirp = 1; chirp < chirps; chirp++) {
      for (int n = 0; n < length; n++) {
        means[n] += errors[chirp * length + n] / chirps;
      }
    }
    return means;
  }

  private static double[] scored(double[] folded) {
    Spread spread = Spread.of(folded);
    return Arrays.stream(folded).map(error -> spread.score(error, LEAST_DEVIATION)).toArray();
  }

  private static double sharpest(double[] folded) {
    return Arrays.stream(folded).max().orElseThrow();
  }
}
