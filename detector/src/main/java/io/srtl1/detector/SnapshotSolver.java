package io.srtl1.detector;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.Estimate;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Solver;
import io.srtl1.core.internal.Fingerprint;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.SolverStatus;
import io.srtl1.schemas.SpectrumLine;
import io.srtl1.schemas.internal.Iq;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns snapshots into events, on one thread. An event depends on its snapshot alone. */
public final class SnapshotSolver {
  private final Detector detector;
  private final String settings;
  private final String settingsFingerprint;
  private final Map<Estimator, Solver> solvers = new HashMap<>();
  private final Fingerprint eventId = new Fingerprint();
  private @Nullable Solver lastUsed;

  SnapshotSolver(Detector detector) {
    this.detector = detector;
    settings = detector.settings().toString();
    settingsFingerprint = detector.settings().fingerprint();
  }

  /**
   * Solves one snapshot.
   *
   * @throws RejectedSnapshotException if it cannot be solved
   */
  public DetectionEvent detect(Snapshot snapshot) {
    TextLimits.check(snapshot);
    Estimator estimator = detector.estimator(snapshot.getArrayName());
    AntennaArray array = estimator.array();
    float[] iq = Iq.toArray(snapshot.getIq());
    Estimate estimate = solve(estimator, iq);
    return new DetectionEvent(
        eventId(snapshot, iq, array),
        snapshot.getSensorId(),
        snapshot.getSequence(),
        snapshot.getCapturedAt(),
        array.name(),
        snapshot.getFrame(),
        snapshot.getRangeM(),
        snapshot.getRadialVelocityMps(),
        snapshot.getTags(),
        detections(estimate),
        lines(estimate),
        estimate.noiseVariance(),
        (float) estimate.unexplained(),
        estimate.poorFit(),
        estimate.converged() ? SolverStatus.CONVERGED : SolverStatus.ITERATION_LIMIT,
        estimate.iterations(),
        array.fingerprint(),
        settings,
        settingsFingerprint);
  }

  /** The complex spectrum of the last snapshot solved, as re, im for each grid angle. */
  public double[] spectrum() {
    return Objects.requireNonNull(lastUsed, "No snapshot has been solved").spectrum();
  }

  private Estimate solve(Estimator estimator, float[] iq) {
    Solver solver = solvers.computeIfAbsent(estimator, Estimator::newSolver);
    lastUsed = solver;
    try {
      return solver.solve(iq);
    } catch (InvalidInputException e) {
      boolean fits = iq.length == 2 * estimator.array().channels();
      throw new RejectedSnapshotException(
          fits ? Reason.NOT_FINITE : Reason.WRONG_LENGTH, String.valueOf(e.getMessage()));
    }
  }

  private String eventId(Snapshot snapshot, float[] iq, AntennaArray array) {
    Instant capturedAt = snapshot.getCapturedAt();
    return eventId
        .add(snapshot.getSensorId())
        .add(snapshot.getSequence())
        .add(capturedAt.getEpochSecond())
        .add(capturedAt.getNano() / 1000)
        .add(iq)
        .add(array.fingerprint())
        .add(settingsFingerprint)
        .hex(32);
  }

  private static List<DetectedSource> detections(Estimate estimate) {
    List<DetectedSource> sources = new ArrayList<>(estimate.detections().size());
    for (Detection found : estimate.detections()) {
      sources.add(
          new DetectedSource(
              found.angleDeg(),
              found.amplitude(),
              (float) found.phaseDeg(),
              (float) found.snrDb(),
              (float) found.angleStdDeg()));
    }
    return sources;
  }

  private static List<SpectrumLine> lines(Estimate estimate) {
    List<SpectrumLine> lines = new ArrayList<>(estimate.spectrum().size());
    for (Estimate.Line line : estimate.spectrum()) {
      lines.add(new SpectrumLine((float) line.angleDeg(), line.amplitude()));
    }
    return lines;
  }
}
