package io.srtl1.core.internal.calibration;

import static io.srtl1.core.internal.calibration.CalibrationReport.format;
import static io.srtl1.core.internal.calibration.CalibrationReport.range;
import static io.srtl1.core.internal.calibration.CalibrationReport.some;
import static java.util.Comparator.comparingDouble;

import io.srtl1.core.internal.Sweep.Shot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a report says of a sweep: its angles, its repeats, and the steps between them. */
final class SweepReport {
  private static final double POOR_FIT = 0.2;
  private static final double WIDER_THAN_BEAM = 0.5;

  /** A single step that changes the errors by more than this is named. */
  private static final double JUMP = 0.15;

  private final CalibrationReport report;
  private final List<SweepPoint> points;

  SweepReport(CalibrationReport report, SweepAngles angles, List<SweepPoint> points) {
    this.report = report;
    this.points = points;
    report.seen(angles.shots().stream().mapToDouble(Shot::angleDeg).toArray());
    moved(angles);
    coverage(angles.shots().size());
    fit();
    double[] power = new double[points.get(0).response().length()];
    Arrays.setAll(power, m -> points.stream().mapToDouble(s -> s.response().power(m)).sum());
    report.deadElements(power);
  }

  void againstNominal(String nominalName, NominalResponse nominal) {
    double explained = points.stream().mapToDouble(nominal::explains).average().orElseThrow();
    report.say(nominalName, "explains %.1f%% of the measured response", 100 * explained);
    gaps("they are filled from their edges, which is less exact");
    unlike(
        nominal,
        nominal.roughness(points) > NominalResponse.ROUGH ? NominalResponse.ROUGH : JUMP,
        "The elements' errors change much from one angle to the next; the sweep is too coarse or"
            + " too noisy.");
  }

  void withoutNominal() {
    gaps("a source there is missed or misplaced");
    unlike(
        NominalResponse.none(points.get(0).response().length()),
        WIDER_THAN_BEAM,
        "The step is wider than the beam, so sources between the angles are missed; sweep more"
            + " finely, or give an array with positions.");
  }

  /** Warns if the grid goes on well past the sweep. */
  void unswept(double[] grid) {
    Coverage coverage = Coverage.of(points);
    double beyond =
        Math.max(coverage.firstDeg() - grid[0], grid[grid.length - 1] - coverage.lastDeg());
    if (coverage.isGap(beyond) && coverage.isGap(360 + coverage.firstDeg() - coverage.lastDeg())) {
      report.warn(
          "The array's angles, %s degrees, go past the sweep. There each element has its mean"
              + " correction, and the model error may be larger than is written.",
          range(grid[0], grid[grid.length - 1]));
    }
  }

  private void unlike(NominalResponse nominal, double limit, String advice) {
    Coverage coverage = Coverage.of(points);
    double[] angles = coverage.anglesDeg();
    double[] changes = nominal.changes(points);
    List<String> ranges = new ArrayList<>();
    for (int from = 0, to = 0; from < changes.length; from = ++to) {
      while (to < changes.length
          && changes[to] > limit
          && !coverage.isGap(angles[to + 1] - angles[to])) {
        to++;
      }
      if (to > from) {
        ranges.add(range(angles[from], angles[to]));
      }
    }
    if (!ranges.isEmpty()) {
      report.warn(
          "Neighbouring angles are too unlike to interpolate, from %s degrees. %s",
          some(ranges), advice);
    }
  }

  private void moved(SweepAngles angles) {
    if (angles.mirrored() > 0) {
      report.warn(
          "This array cannot tell back from front, so %d snapshots from behind it stand for their"
              + " mirror images: 120 degrees for 60.",
          angles.mirrored());
    }
    if (angles.behind() > 0) {
      report.warn(
          "This array cannot tell back from front, so %d snapshots from behind it are left out;"
              + " the sweep has their mirror images. A source behind it is reported in front.",
          angles.behind());
    }
    if (angles.outside() > 0) {
      report.warn(
          "%d snapshots are outside the array's anglesDeg, and are left out.", angles.outside());
    }
  }

  private void coverage(int snapshots) {
    if (points.size() == 1) {
      report.say(
          "coverage", "%.2f degrees only, from %d snapshots", points.get(0).angleDeg(), snapshots);
      return;
    }
    Coverage coverage = Coverage.of(points);
    report.say(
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
      report.warn("The sweep has gaps, from %s degrees; %s.", some(gaps), consequence);
    }
  }

  private void fit() {
    List<SweepPoint> repeated =
        points.stream().filter(point -> point.snapshots().size() > 1).toList();
    if (repeated.isEmpty()) {
      report.say("fit", "unknown: no angle has more than one snapshot");
      return;
    }
    SweepPoint worst =
        repeated.stream().max(comparingDouble(SweepPoint::unexplained)).orElseThrow();
    report.say(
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
      report.warn(
          "The repeats disagree at %s degrees; look for a weak or second source, or"
              + " angles out of step with the snapshots.",
          some(poor));
    }
  }
}
