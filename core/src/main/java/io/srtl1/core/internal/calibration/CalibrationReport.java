package io.srtl1.core.internal.calibration;

import static java.util.Comparator.comparingDouble;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.ResolvedSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts into words how good a calibration is, and what is doubtful about it. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of the library.
final class CalibrationReport {
  private static final double AMBIGUOUS = 0.9;
  private static final double DEAD_POWER = 0.01;
  private static final int MOST_LISTED = 5;

  private static final double LARGE_DB = -6;

  private final int[] elements;
  private final List<String> report = new ArrayList<>();
  private final List<String> corrections = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private double[] seenDeg = {};
  private Calibration.@Nullable Unexplained unexplained;

  CalibrationReport(Wiring wiring) {
    elements = wiring.active();
  }

  void seen(double[] anglesDeg) {
    seenDeg = anglesDeg;
  }

  void correction(ComplexVector gains) {
    corrections.add("");
    corrections.add("element  gain dB  phase deg");
    for (int m = 0; m < gains.length(); m++) {
      double phaseDeg = Math.toDegrees(Math.atan2(gains.im()[m], gains.re()[m]));
      corrections.add(
          format("%7d %8.2f %10.1f", elements[m], 10 * Math.log10(gains.power(m)), phaseDeg));
    }
  }

  /** Says whether the receiver's noise was taken out of the model error. */
  void noise(OptionalDouble variance) {
    if (variance.isPresent()) {
      say("", "without receiver noise of variance %.3g", variance.getAsDouble());
    } else {
      say("", "with the receiver's noise, which is not stated and cannot be told from it");
    }
  }

  void unexplained(double before, double after) {
    unexplained = new Calibration.Unexplained(before, after);
    say(
        "unexplained",
        "%.2f%% of the held-out energy before, and %.2f%% after",
        100 * before,
        100 * after);
  }

  /** The model error to write when most angles were not tested: no less than was assumed. */
  double untested(double measuredDb, @Nullable AntennaArray known) {
    double usualDb = ResolvedSettings.USUAL_MODEL_ERROR_DB;
    double assumedDb = known == null ? usualDb : known.modelErrorDb().orElse(usualDb);
    if (assumedDb > measuredDb) {
      say("", "that says nothing of other angles, so %.1f dB is written", assumedDb);
    }
    return Math.max(measuredDb, assumedDb);
  }

  Calibration of(AntennaArray array, double modelErrorDb) {
    if (modelErrorDb > LARGE_DB) {
      warn(
          "The model error is %.1f dB, so the field profile will seldom find more than one source"
              + " in a snapshot.",
          modelErrorDb);
    }
    return of(ArrayCopy.of(array, array.name()).modelErrorDb(modelErrorDb).build());
  }

  Calibration of(AntennaArray array) {
    coherence(new Dictionary(array));
    report.addAll(corrections);
    return new Calibration(array, seenDeg, List.copyOf(report), List.copyOf(warnings), unexplained);
  }

  /** Names the elements whose power is far below the others'. */
  void deadElements(double[] power) {
    double median = Arrays.stream(power).sorted().toArray()[power.length / 2];
    int[] dead =
        IntStream.range(0, power.length)
            .filter(m -> power[m] < DEAD_POWER * median)
            .map(m -> elements[m])
            .toArray();
    if (dead.length > 0) {
      warn(
          "Some elements are 20 dB or more below the rest; if they are dead, add \"masked\": %s.",
          Arrays.toString(dead));
    }
  }

  private void coherence(Dictionary dictionary) {
    double[] neighbours =
        IntStream.range(1, dictionary.size())
            .mapToDouble(n -> dictionary.coherence(n - 1, n))
            .sorted()
            .toArray();
    say(
        "coherence",
        "%.4f to %.4f between neighbouring angles",
        neighbours[0],
        neighbours[neighbours.length - 1]);
    List<Ambiguity> all = Ambiguity.of(dictionary);
    all.stream()
        .max(comparingDouble(Ambiguity::coherence))
        .ifPresent(
            worst ->
                say(
                    "",
                    "%.4f at most between separate beams, at %.2f and %.2f degrees",
                    worst.coherence(),
                    dictionary.angleDeg(worst.point()),
                    dictionary.angleDeg(worst.other())));
    int[] ambiguous =
        all.stream().filter(a -> a.coherence() > AMBIGUOUS).mapToInt(Ambiguity::point).toArray();
    List<String> ranges = new ArrayList<>();
    for (int from = 0, to = 1; from < ambiguous.length; to++) {
      if (to == ambiguous.length || ambiguous[to] > ambiguous[to - 1] + 1) {
        ranges.add(
            range(dictionary.angleDeg(ambiguous[from]), dictionary.angleDeg(ambiguous[to - 1])));
        from = to;
      }
    }
    if (!ranges.isEmpty()) {
      warn(
          "Angles from %s degrees are ambiguous: each has a coherence above %.1f with a"
              + " separate direction, where its source may be reported.",
          some(ranges), AMBIGUOUS);
    }
  }

  void say(String label, String text, Object... values) {
    report.add(format("%-11s %s", label, format(text, values)));
  }

  void warn(String sentence, Object... values) {
    warnings.add(format(sentence, values));
  }

  static String range(double fromDeg, double toDeg) {
    return format("%.1f to %.1f", fromDeg, toDeg);
  }

  static String some(List<String> items) {
    String first = String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())));
    return items.size() > MOST_LISTED
        ? first + " and " + (items.size() - MOST_LISTED) + " more"
        : first;
  }

  static String format(String text, Object... values) {
    return String.format(Locale.ROOT, text, values);
  }
}
