package io.srtl1.recordings.internal.verify;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Matching;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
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

/** Each stored detection must be found again, and no other. */
public final class DetectionCheck extends Check<DetectionEvent> {
  /** A recording has one set of settings, or a few if its processor was restarted. */
  private static final int SOLVERS_KEPT = 4;

  /** A detection this near the stored one is told as moved, not as one lost and one new. */
  private static final double NEAR_DEG = 1;

  private record Setup(String settings, @Nullable AntennaArray only) {}

  private final ArrayCatalogue arrays;
  private final UnaryOperator<Settings> change;
  private final double angleToleranceDeg;
  private final double amplitudeTolerance;

  public DetectionCheck(
      ArrayCatalogue arrays,
      UnaryOperator<Settings> change,
      double angleToleranceDeg,
      double amplitudeTolerance) {
    super("stored detections");
    this.arrays = arrays;
    this.change = change;
    this.angleToleranceDeg = angleToleranceDeg;
    this.amplitudeTolerance = amplitudeTolerance;
  }

  @Override
  @Nullable DetectionEvent reference(Entry entry) {
    return entry.event();
  }

  @Override
  SnapshotId identity(DetectionEvent event) {
    return SnapshotId.of(event);
  }

  @Override
  BiFunction<Snapshot, DetectionEvent, DetectionEvent> newSolver() {
    Map<Setup, SnapshotSolver> solvers = new HashMap<>();
    return (snapshot, stored) -> {
      if (solvers.size() > SOLVERS_KEPT) {
        solvers.clear();
      }
      return solvers.computeIfAbsent(setup(snapshot, stored), this::solver).detect(snapshot);
    };
  }

  @Override
  List<String> compare(List<DetectionEvent> events, DetectionEvent stored) {
    DetectionEvent fresh = events.get(0);
    List<String> faults = faults(bearings(stored), bearings(fresh));
    if (!faults.isEmpty() && !fresh.getArrayFingerprint().equals(stored.getArrayFingerprint())) {
      faults.add("the stored detections came from another array");
    }
    return faults;
  }

  @Override
  String outcome(long compared, long differing) {
    return "%s of %s snapshots match their stored detections, within %s degrees and %s in amplitude."
        .formatted(compared - differing, compared, angleToleranceDeg, amplitudeTolerance);
  }

  private List<String> faults(List<ScoredSource> stored, List<ScoredSource> fresh) {
    List<String> faults = new ArrayList<>();
    Matching matching = Matching.within(Math.max(NEAR_DEG, angleToleranceDeg), stored, fresh);
    for (Matching.Match match : matching.matches()) {
      ScoredSource was = match.source();
      ScoredSource now = match.found();
      if (now == null) {
        faults.add("lost " + describe(was));
      } else if (!agree(was, now)) {
        faults.add(describe(was) + " is now " + describe(now));
      }
    }
    matching.strays().forEach(found -> faults.add("new " + describe(found)));
    return faults;
  }

  private boolean agree(ScoredSource was, ScoredSource now) {
    double larger = Math.max(was.amplitude(), now.amplitude());
    return was.distanceDeg(now) <= angleToleranceDeg
        && (was.elevationDeg() == null) == (now.elevationDeg() == null)
        && Math.abs(was.amplitude() - now.amplitude()) <= amplitudeTolerance * larger;
  }

  /** A processor that heard of a change too late, or follows none, has used another version. */
  private Setup setup(Snapshot snapshot, DetectionEvent stored) {
    AntennaArray valid = arrays.versionFor(snapshot).array();
    if (!valid.fingerprint().equals(stored.getArrayFingerprint())) {
      for (ArrayCatalogue.Version other : arrays.versions()) {
        AntennaArray used = other.array();
        if (used.name().equals(stored.getArrayName())
            && used.fingerprint().equals(stored.getArrayFingerprint())) {
          return new Setup(stored.getSettings(), used);
        }
      }
    }
    return new Setup(stored.getSettings(), null);
  }

  private SnapshotSolver solver(Setup setup) {
    ArrayCatalogue used = setup.only == null ? arrays : new ArrayCatalogue(List.of(setup.only));
    return new Detector(used, change.apply(Settings.parse(setup.settings))).newSolver();
  }

  private static String describe(ScoredSource found) {
    String up =
        found.elevationDeg() == null
            ? ""
            : String.format(Locale.ROOT, ", elevation %.4f", found.elevationDeg());
    return String.format(Locale.ROOT, "%.4f deg%s (%.4g)", found.angleDeg(), up, found.amplitude());
  }
}
