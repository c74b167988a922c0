package io.srtl1.core.internal.calibration;

import static java.util.Comparator.comparingDouble;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Puts into words how good a calibration is, and what is doubtful about it. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of the library.
final class CalibrationReport {
  private static final double POOR_FIT = 0.2;
  private static final double AMBIGUOUS = 0.9;
  private static final double DEAD_POWER = 0.01;

  private static final double WIDER_THAN_BEAM = 0.5;
  private static final int MOST_LISTED = 5;

  private final List<SweepPoint> points;
  private final int[] elements;
  private final List<String> report = new ArrayList<>();
  private final List<String> corrections = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  CalibrationReport(int snapshots, List<SweepPoint> points, Wiring wiring) {
    this.points = points;
    elements = wiring.active();
    int used = points.stream().mapToInt(SweepPoint::snapshots).sum();
    if (used < snapshots) {
      warn(
          "%d of %d snapshots are zero or not finite, and are left out.",
          snapshots - used, snapshots);
    }
    coverage(used);
    fit();
    deadElements();
  }

  void mirrored(int sign) {
    warn(
        "The sweep fits phaseSign %d, so that is used. If the given sign is right,"
            + " the sweep's angles are mirrored.",
        sign);
  }

  void positionsDropped() {
    warn(
        "The sweep does not follow the positions, so they are left out; check their"
            + " unit and order, the noise, and that angles are from broadside.");
  }

  void guided(LineGuide line) {
    double explained = points.stream().mapToDouble(line::explains).average().orElseThrow();
    say("ideal line", "explains %.1f%% of the measured response", 100 * explained);
    gaps("they are filled from their edges, which is less exact");
    if (line.roughness(points) > LineGuide.ROUGH) {
      warn(
          "The elements' errors change much from one angle to the next; the sweep is"
              + " too coarse or too noisy.");
    }
  }

  void unguided() {
    gaps("a source there is missed or misplaced");
    if (LineGuide.none(elements.length).roughness(points) > WIDER_THAN_BEAM) {
      warn(
          "The step is wider than the beam, so sources between the angles are missed;"
              + " sweep more finely, or give an array with positions.");
    }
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

  Calibration of(AntennaArray array) {
    coherence(new Dictionary(array));
    report.addAll(corrections);
    return new Calibration(array, List.copyOf(report), List.copyOf(warnings));
  }

  private void coverage(int snapshots) {
    if (points.size() == 1) {
      say("coverage", "%.2f degrees only, from %d snapshots", points.get(0).angleDeg(), snapshots);
      return;
    }
    Coverage coverage = Coverage.of(points);
    say(
        "coverage",
        "%.2f to %.2f degrees: %d angles, step %.2f, %d gaps, %d snapshots",
        coverage.firstDeg(),
        coverage.lastDeg(),
        points.size(),
        coverage.stepDeg(),
        coverage.gaps().length,
        snapshots);
  }

  private void gaps(String consequence) {
    Coverage coverage = Coverage.of(points);
    double[] angles = coverage.anglesDeg();
    List<String> gaps =
        Arrays.stream(coverage.gaps()).mapToObj(n -> range(angles[n], angles[n + 1])).toList();
    if (!gaps.isEmpty()) {
      warn("The sweep has gaps, from %s degrees; %s.", some(gaps), consequence);
    }
  }

  private void fit() {
    List<SweepPoint> repeated = points.stream().filter(point -> point.snapshots() > 1).toList();
    if (repeated.isEmpty()) {
      say("fit", "unknown: no angle has more than one snapshot");
      return;
    }
    SweepPoint worst =
        repeated.stream().max(comparingDouble(SweepPoint::unexplained)).orElseThrow();
    say(
        "fit",
        "one wave leaves %.2f%% of the energy unexplained; at worst %.2f%%, at %.2f degrees",
        100 * repeated.stream().mapToDouble(SweepPoint::unexplained).average().orElseThrow(),
        100 * worst.unexplained(),
        worst.angleDeg());
    List<String> poor =
        repeated.stream()
            .filter(s -> s.unexplained() > POOR_FIT)
            .map(s -> format("%.1f", s.angleDeg()))
            .toList();
    if (!poor.isEmpty()) {
      warn(
          "The repeats disagree at %s degrees; look for a weak or second source, or"
              + " angles out of step with the snapshots.",
          some(poor));
    }
  }

  private void deadElements() {
    double[] power = new double[elements.length];
    Arrays.setAll(power, m -> points.stream().mapToDouble(s -> s.response().power(m)).sum());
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
                    dictionary.angleDeg(worst.twin())));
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

  private void say(String label, String text, Object... values) {
    report.add(format("%-11s %s", label, format(text, values)));
  }

  private void warn(String sentence, Object... values) {
    warnings.add(format(sentence, values));
  }

  private static String range(double fromDeg, double toDeg) {
    return format("%.1f to %.1f", fromDeg, toDeg);
  }

  private static String some(List<String> items) {
    String first = String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())));
    return items.size() > MOST_LISTED
        ? first + " and " + (items.size() - MOST_LISTED) + " more"
        : first;
  }

  private static String format(String text, Object... values) {
    return String.format(Locale.ROOT, text, values);
  }
}
