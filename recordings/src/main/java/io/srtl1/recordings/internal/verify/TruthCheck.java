package io.srtl1.recordings.internal.verify;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.FrameScorer;
import io.srtl1.core.internal.FrameScorer.Point;
import io.srtl1.core.internal.FullScale;
import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.core.internal.Scorer;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SnapshotId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Pd, Pfa and RMSE over the whole recording must keep their limits. */
public final class TruthCheck extends Check<Truth> {
  private static final double LINE_RMSE_DEG = 0.5;

  private final Detector detector;
  private final Map<String, Scorer> scorers = new HashMap<>();
  private final FullScale fullScale = new FullScale();
  private final double minPd;
  private final double maxPfa;
  private final double maxRmseDeg;
  private Score score = Score.NONE;
  private boolean frames;

  public TruthCheck(
      ArrayCatalogue arrays,
      UnaryOperator<Settings> change,
      double minPd,
      double maxPfa,
      @Nullable Double maxRmseDeg) {
    super("truth");
    detector =
        new Detector(
            arrays,
            change.apply(Settings.defaults()),
            change.apply(Settings.defaults().with(Profile.FIELD)));
    arrays
        .versions()
        .forEach(version -> scorers.put(version.array().fingerprint(), Scorer.of(version.array())));
    this.minPd = minPd;
    this.maxPfa = maxPfa;
    this.maxRmseDeg =
        maxRmseDeg != null
            ? maxRmseDeg
            : arrays.versions().stream()
                .mapToDouble(version -> usualRmseDeg(version.array()))
                .max()
                .orElse(LINE_RMSE_DEG);
  }

  /** The limit for a line is about a third of the paper's tolerance, and so is that for others. */
  private double usualRmseDeg(AntennaArray array) {
    Scorer scorer = requireNonNull(scorers.get(array.fingerprint()));
    double third = Math.max(scorer.toleranceDeg(), scorer.elevationToleranceDeg()) / 3;
    return array.coordinates().isEmpty() ? LINE_RMSE_DEG : Math.ceil(10 * third) / 10;
  }

  @Override
  @Nullable Truth reference(Entry entry) {
    return entry.truth();
  }

  @Override
  SnapshotId identity(Truth truth) {
    return SnapshotId.of(truth);
  }

  @Override
  boolean takesWholeFrames() {
    return true;
  }

  @Override
  BiFunction<Snapshot, Truth, DetectionEvent> newSolver() {
    SnapshotSolver solver = detector.newSolver();
    return (snapshot, truth) -> solver.detect(snapshot);
  }

  @Override
  List<String> compare(List<DetectionEvent> events, Truth truth) {
    if (truth.getFrame() == null && events.size() > 1) {
      return List.of("it begins a frame of several cells, but its truth names no frame");
    }

    Scorer scorer = requireNonNull(scorers.get(events.get(0).getArrayFingerprint()));
    score =
        score.plus(
            truth.getFrame() == null
                ? scoreSnapshot(truth, events.get(0), scorer)
                : scoreFrame(truth, events, scorer));
    frames |= truth.getFrame() != null;
    return List.of();
  }

  private static Score scoreFrame(Truth truth, List<DetectionEvent> cells, Scorer scorer) {
    List<Point> points =
        truth.getSources().stream()
            .map(source -> new Point(bearing(source), source.getRangeM(), source.getTargetId()))
            .toList();
    List<Point> found =
        cells.stream()
            .flatMap(
                cell ->
                    bearings(cell).stream().map(seen -> new Point(seen, cell.getRangeM(), null)))
            .toList();
    return new FrameScorer(scorer).score(points, found, cells.size());
  }

  private static ScoredSource bearing(TrueSource source) {
    return new ScoredSource(source.getAngleDeg(), source.getElevationDeg(), source.getAmplitude());
  }

  private Score scoreSnapshot(Truth truth, DetectionEvent event, Scorer scorer) {
    List<ScoredSource> sources = truth.getSources().stream().map(TruthCheck::bearing).toList();
    double scale =
        fullScale.next(truth.getSensorId(), sources, truth.getNoiseVariance() / scorer.unitPower());
    return scorer.score(sources, bearings(event), scale);
  }

  /** A figure that is undefined, such as Pd where there are no sources, breaks no limit. */
  @Override
  List<String> overall() {
    List<String> broken = new ArrayList<>();
    if (score.pd() < minPd) {
      broken.add("Pd is " + figure(score.pd()) + ", below " + minPd + ".");
    }
    if (score.pfa() > maxPfa) {
      broken.add("Pfa is " + figure(score.pfa()) + ", above " + maxPfa + ".");
    }
    if (score.rmseDeg() > maxRmseDeg) {
      broken.add("RMSE is " + figure(score.rmseDeg()) + " degrees, above " + maxRmseDeg + ".");
    }
    return broken;
  }

  @Override
  String outcome(long compared, long differing) {
    return "%s %s scored against their truth: Pd %s (at least %s), Pfa %s (at most %s),"
            .formatted(
                score.snapshots(),
                frames ? "frames" : "snapshots",
                figure(score.pd()),
                minPd,
                figure(score.pfa()),
                maxPfa)
        + " RMSE %s degrees (at most %s).".formatted(figure(score.rmseDeg()), maxRmseDeg);
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "undefined" : String.format(Locale.ROOT, "%.4f", value);
  }
}
