package io.srtl1.cli.internal.output;

import io.srtl1.detector.RejectedSnapshotException;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Solves and formats batches of snapshots, on one thread. */
public final class BatchSolver {
  private final SnapshotSolver solver;
  private final EventFormat format;
  private final int spectrumLength;
  private final StringBuilder text = new StringBuilder();

  /** The spectrum's length counts re and im. With 0, spectra are not kept. */
  public BatchSolver(SnapshotSolver solver, EventFormat format, int spectrumLength) {
    this.solver = solver;
    this.format = format;
    this.spectrumLength = spectrumLength;
  }

  public Batch solve(List<Snapshot> snapshots) {
    double[] spectra = new double[snapshots.size() * spectrumLength];
    List<String> rejections = new ArrayList<>();
    int poorFits = 0;
    int at = 0;
    text.setLength(0);
    for (Snapshot snapshot : snapshots) {
      try {
        DetectionEvent event = solver.detect(snapshot);
        format.append(event, text);
        poorFits += event.getPoorFit() ? 1 : 0;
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
    return new Batch(snapshots.size(), text.toString(), spectra, rejections, poorFits);
  }
}
