package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.PoolOption;
import io.srtl1.cli.internal.option.SolverOptions;
import io.srtl1.cli.internal.output.Batch;
import io.srtl1.cli.internal.output.BatchSolver;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.BatchedJobs;
import io.srtl1.core.internal.Workers;
import io.srtl1.detector.Detector;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** From a file to its events in input order, with the flags that say how to read and solve it. */
final class FilePipeline {
  /** What a command does with the events. It is called on the command's own thread. */
  interface Stage {
    /** Comes first, with the file's first snapshot if it has any. */
    void start(@Nullable Snapshot first) throws IOException;

    void take(Batch batch) throws IOException;

    /**
     * A recording may hold a board's points, which need no solving. They may come before the start.
     */
    default void take(PointCloud cloud) throws IOException {}

    /** Makes {@link Batch#text}, on any thread. */
    default String format(List<DetectionEvent> events) {
      return "";
    }

    /** The numbers in a row of {@link Batch#spectra}. With 0, none are kept. */
    default int spectrumLength() {
      return 0;
    }
  }

  @Mixin private InputOptions input;
  @Mixin private ArrayOptions arrayOptions;
  @Mixin private PoolOption pool;
  @Mixin private SolverOptions solver;

  private long snapshots;
  private long rejected;
  private long poorFits;

  InputOptions input() {
    return input;
  }

  boolean pools() {
    return pool.size() > 1;
  }

  /** The arrays to open the file with. A bad flag of the solver is refused first. */
  List<AntennaArray> arrays() throws IOException {
    settings();
    return arrayOptions.forSolving(input);
  }

  SnapshotSource open(Workers workers) throws IOException {
    return pool.open(input, arrays(), workers);
  }

  Detector detector(SnapshotSource source) throws IOException {
    return new Detector(arrayOptions.catalogue(input, source), settings(), solver.forCells());
  }

  /** If the file is broken, all that it gave is still solved before its failure is thrown. */
  void run(String task, SnapshotSource source, Detector detector, Workers workers, Stage stage)
      throws IOException {
    try (Progress progress = new Progress(task, source.expected())) {
      BatchedJobs<Snapshot, Batch> jobs =
          new BatchedJobs<>(
              workers,
              () ->
                  new BatchSolver(detector.newSolver(), stage::format, stage.spectrumLength())
                      ::solve,
              batch -> {
                progress.above(() -> report(batch, stage));
                progress.step(batch.snapshots());
                progress.total(source.expected());
              });
      Snapshot first = next(source, jobs, stage);
      progress.above(() -> stage.start(first));
      for (Snapshot next = first; next != null; next = next(source, jobs, stage)) {
        jobs.add(next, next.getIq().size() + stage.spectrumLength());
      }
      jobs.flush();
    }
  }

  long snapshots() {
    return snapshots;
  }

  long rejected() {
    return rejected;
  }

  /** Says so if most snapshots fit the array poorly. */
  void tellOfFit() {
    // Between its peaks a map holds mixed echoes: half of a measured frame's dense cells fit
    // poorly.
    if (poorFits > (input.radar().isDense() ? 0.8 : 0.5) * snapshots) {
      input.notice(
          "%s of %s snapshots fit the array poorly; check %s."
              .formatted(
                  poorFits,
                  snapshots,
                  input.radar().isGiven()
                      ? "that the settings and the board are those of this capture"
                      : "its channel order and calibration"));
    }
  }

  private Settings settings() {
    return pool.check(solver.over(input.radar().defaults()));
  }

  private static @Nullable Snapshot next(SnapshotSource source, BatchedJobs<?, ?> jobs, Stage stage)
      throws IOException {
    try {
      for (Entry entry = source.next(); entry != null; entry = source.next()) {
        if (entry.snapshot() != null) {
          return entry.snapshot();
        } else if (entry.cloud() != null) {
          stage.take(entry.cloud());
        }
      }
      return null;
    } catch (IOException e) {
      jobs.flush();
      throw e;
    }
  }

  private void report(Batch batch, Stage stage) throws IOException {
    stage.take(batch);
    batch.rejections().forEach(input::notice);
    snapshots += batch.snapshots();
    rejected += batch.rejections().size();
    poorFits += batch.events().stream().filter(DetectionEvent::getPoorFit).count();
  }
}
