package io.srtl1.cli.internal.output;

import io.srtl1.detector.RejectedSnapshotException;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Solves and formats batches of snapshots, on one thread. */
public final class BatchSolver {
  private final SnapshotSolver solver;
  private final Function<List<DetectionEvent>, String> format;
  private final int spectrumLength;

  /** The spectrum's length counts re and im. With 0, spectra are not kept. */
  public BatchSolver(
      SnapshotSolver solver, Function<List<DetectionEvent>, String> format, int spectrumLength) {
    this.solver = solver;
    this.format = format;
    this.spectrumLength = spectrumLength;
  }

  public Batch solve(List<Snapshot> snapshots) {
    double[] spectra = new double[snapshots.size() * spectrumLength];
    List<String> rejections = new ArrayList<>();
    List<Snapshot> solved = new ArrayList<>();
    List<DetectionEvent> events = new ArrayList<>();
    int at = 0;

    for (Snapshot snapshot : snapshots) {
      try {
        events.add(solver.detect(snapshot));
        solved.add(snapshot);
        if (spectrumLength > 0) {
          System.arraycopy(solver.spectrum(), 0, spectra, at, spectrumLength);
        }
      } catch (RejectedSnapshotException e) {
        rejections.add(
            "Snapshot %s of %.80s is rejected: %.500s"
                .formatted(snapshot.getSequence(), snapshot.getSensorId(), e.getMessage()));
        Arrays.fill(spectra, at, at + spectrumLength, Double.NaN);
      }
      at += spectrumLength;
    }
    return new Batch(solved, events, format.apply(events), spectra, rejections);
  }
}
