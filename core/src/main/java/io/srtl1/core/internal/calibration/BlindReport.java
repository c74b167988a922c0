package io.srtl1.core.internal.calibration;

import static io.srtl1.core.internal.calibration.CalibrationReport.range;
import static io.srtl1.core.internal.calibration.CalibrationReport.some;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Traffic;
import io.srtl1.core.internal.Traffic.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What a report says of a blind calibration, with the model error that it measures. */
final class BlindReport {
  /** Angles are covered where a few sources in a row are no further apart than this. */
  private static final double COVERED_STEP_DEG = 5;

  private static final int FEWEST_IN_A_RANGE = 5;

  /** With less of the grid covered, the model error may not hold for it. */
  private static final double WELL_COVERED = 0.6;

  private final AntennaArray given;
  private final CalibrationReport report;
  private double coveredDeg;

  BlindReport(AntennaArray given, Traffic traffic, TrafficCheck.Chosen chosen, int held) {
    this.given = given;
    report = new CalibrationReport(Wiring.of(given));
    report.say(
        "snapshots",
        "%d fitted and %d held out, of %d",
        chosen.samples().size() - held,
        held,
        traffic.usable());
    if (traffic.usable() > traffic.samples().size()) {
      report.say("", "%d were drawn evenly from them", traffic.samples().size());
    }
    if (chosen.empty() + chosen.repeated() > 0) {
      report.say(
          "",
          "left out: %d as noise, and %d as repeats of a crowded direction",
          chosen.empty(),
          chosen.repeated());
    }
    if (traffic.unusable() > 0) {
      report.warn(
          "%d snapshots are zero, not finite or not %d channels long, and are left out.",
          traffic.unusable(), given.channels());
    }
  }

  void coverage(double[] seenDeg) {
    report.seen(seenDeg);
    double[] rising = Arrays.stream(seenDeg).sorted().toArray();
    List<String> ranges = new ArrayList<>();
    for (int from = 0, to = 1; from < rising.length; to++) {
      if (to == rising.length || rising[to] - rising[to - 1] > COVERED_STEP_DEG) {
        if (to - from >= FEWEST_IN_A_RANGE) {
          ranges.add(range(rising[from], rising[to - 1]));
          coveredDeg += rising[to - 1] - rising[from];
        }
        from = to;
      }
    }
    report.say(
        "coverage",
        "%s, from %d sources",
        ranges.isEmpty() ? "thin everywhere" : some(ranges) + " degrees",
        rising.length);
  }

  void result(Comparison comparison, Gains gains) {
    report.unexplained(comparison.before(), comparison.after());
    if (!comparison.isBetter()) {
      report.say("correction", "none: that is no clear gain, so the given response is kept");
      return;
    }
    if (gains.lengthDeg() == 0) {
      report.say("correction", "one gain and phase for each element, at all angles");
    } else {
      report.say(
          "correction",
          "a gain and phase for each element, changing over about %.0f degrees",
          gains.lengthDeg());
    }
    ComplexVector constants = gains.constants();
    report.deadElements(
        IntStream.range(0, constants.length()).mapToDouble(constants::power).toArray());
  }

  void oneDirection() {
    report.warn(
        "The sources stand in one direction, so the gains include any weaker echo that is always there. A source that moves is safer.");
  }

  void unturned() {
    report.say("turn", "unknown: a common turn of all angles cannot be learned from traffic");
    report.say("", "one known direction would fix it");
  }

  void turned(Detection found, Reference known) {
    report.say(
        "turn",
        "%+.2f degrees, to put the reference at %.2f; its deviation is %.2f",
        CommonTurn.degrees(found, known),
        known.angleDeg(),
        found.angleStdDeg());
  }

  Calibration of(AntennaArray array, HeldOutError error, boolean changed) {
    double db = error.db();
    double noise = error.noiseVariance();
    report.say(
        "model error",
        "%.1f dB%s on held-out snapshots",
        db,
        db > HeldOutError.LEAST_DB ? "" : " or less");
    report.noise(noise > 0 ? OptionalDouble.of(noise) : OptionalDouble.empty());
    double statedDb = given.modelErrorDb().orElse(0);
    if (!changed && statedDb < db && (noise == 0 || db == HeldOutError.LEAST_DB)) {
      report.say("", "that does not contradict the given %.1f dB, which is kept", statedDb);
      return report.of(array, statedDb);
    }
    double[] grid = given.anglesDeg();
    boolean isCovered = coveredDeg >= WELL_COVERED * (grid[grid.length - 1] - grid[0]);
    return report.of(array, isCovered ? db : report.untested(db, given));
  }
}
