package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.cli.internal.option.PoolOption;
import io.srtl1.cli.internal.option.SolverOptions;
import io.srtl1.cli.internal.output.Batch;
import io.srtl1.cli.internal.output.BatchSolver;
import io.srtl1.cli.internal.output.Pictures;
import io.srtl1.cli.internal.output.RadarPlot;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Threads;
import io.srtl1.detector.Detector;
import io.srtl1.detector.internal.HardwareSymptoms;
import io.srtl1.detector.internal.ParallelSolver;
import io.srtl1.formats.internal.NpyWriter;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.schemas.Snapshot;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Solve a file of snapshots, without Kafka: one event for each, in input order.")
final class SolveCommand implements Callable<Integer> {

  @Mixin private InputOptions input;
  @Mixin private ArrayOptions arrayOptions;
  @Mixin private PoolOption pool;
  @Mixin private EventOutput output;

  @Option(
      names = "--spectrum",
      paramLabel = "OUT.npy",
      description = "Also write the complex spectra: a row per snapshot, a column per grid angle.")
  private @Nullable Path spectrumFile;

  @Option(
      names = "--plot",
      paramLabel = "OUT.svg|OUT.png",
      description = "With --radar: also draw the points from above, beside the range-Doppler map.")
  private @Nullable Path plotFile;

  @Mixin private OutputFiles outputFiles;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Solver threads (default: one per core). The output does not depend on it.")
  private int threads = Threads.usual();

  @Mixin private SolverOptions solver;

  private HardwareSymptoms symptoms = new HardwareSymptoms(List.of());
  private @Nullable RadarPlot plot;
  private long snapshots;
  private long rejected;
  private long poorFits;

  @Override
  public Integer call() throws IOException {
    Threads.check("--threads", threads);
    Settings settings = pool.check(solver.over(input.radar().defaults()));
    if (spectrumFile != null) {
      outputFiles.check(spectrumFile, input.file());
    }
    if (plotFile != null) {
      if (!input.radar().isGiven()) {
        throw new InvalidInputException("--plot draws a radar's frames, and needs --radar.");
      }
      outputFiles.check(Pictures.checkName(plotFile), input.file());
    }
    try (SnapshotSource source = open(arrayOptions.forSolving(input))) {
      solve(
          source, new Detector(arrayOptions.catalogue(input, source), settings, solver.forCells()));
    }
    output.finish();
    if (plotFile != null && plot != null) {
      Pictures.write(plot.svg(), plotFile);
    }
    return conclude();
  }

  private SnapshotSource open(List<AntennaArray> arrays) throws IOException {
    if (!input.radar().isGiven() || pool.size() > 1) {
      return pool.open(input, arrays);
    }
    RadarInput radar = input.readRadar(arrays, threads);
    plot = plotFile == null ? null : new RadarPlot(radar.radar());
    return radar.open(input.file(), plot == null ? null : plot::add);
  }

  private void solve(SnapshotSource source, Detector detector) throws IOException {
    int angles = spectrumFile == null ? 0 : gridSize(detector.arrays());
    try (NpyWriter spectra = spectrumFile == null ? null : new NpyWriter(spectrumFile, angles);
        Progress progress = new Progress("solve", source.expected())) {
      watchForHardware(detector);
      new ParallelSolver<Batch>(
              detector,
              one -> new BatchSolver(one, output::format, 2 * angles)::solve,
              2 * angles,
              threads)
          .run(
              () -> next(source, detector, progress),
              batch -> {
                progress.above(() -> report(batch));
                if (spectra != null) {
                  spectra.write(batch.spectra());
                }
                progress.step(batch.snapshots());
                progress.total(source.expected());
              });
    }
  }

  /** The first snapshot shows which columns the events need. */
  private @Nullable Snapshot next(SnapshotSource source, Detector detector, Progress progress)
      throws IOException {
    Snapshot snapshot = source.nextSnapshot();
    if (!output.hasStarted()) {
      boolean extended =
          detector.settings().profile() == Profile.FIELD
              || detector.arrays().stream().anyMatch(array -> array.elevationsDeg().length > 0)
              || (snapshot != null
                  && (snapshot.getSnapshotCount() != null || snapshot.getCellCount() != null));
      progress.above(() -> output.start(extended));
    }
    return snapshot;
  }

  /** The simulator's own array is exact, so it needs no advice. */
  private void watchForHardware(Detector detector) {
    if (detector.settings().profile() == Profile.REFINED) {
      symptoms =
          new HardwareSymptoms(
              detector.arrays().stream()
                  .filter(array -> !array.name().equals(BuiltInArray.NAME))
                  .toList());
    }
  }

  private void report(Batch batch) throws IOException {
    output.print(batch.events(), batch.text());
    for (int i = 0; i < batch.events().size(); i++) {
      symptoms.watch(batch.solved().get(i), batch.events().get(i));
      poorFits += batch.events().get(i).getPoorFit() ? 1 : 0;
    }
    if (plot != null) {
      batch.events().forEach(plot::add);
    }
    batch.rejections().forEach(input::notice);
    snapshots += batch.snapshots();
    rejected += batch.rejections().size();
  }

  private int conclude() {
    if (snapshots == 0) {
      input.notice(input.file() + " holds no snapshots.");
    }
    if (2 * poorFits > snapshots) {
      input.notice(
          "%s of %s snapshots fit the array poorly; check its channel order and calibration."
              .formatted(poorFits, snapshots));
    }
    if (rejected > 0) {
      input.notice("Rejected %s of %s snapshots.".formatted(rejected, snapshots));
    }
    symptoms
        .finding()
        .ifPresent(finding -> input.notice(finding + "; for real hardware, use --profile field."));
    return rejected > 0 ? ExitCode.USAGE : ExitCode.OK;
  }

  private static int gridSize(List<AntennaArray> arrays) {
    if (arrays.stream().map(SolveCommand::gridSize).distinct().count() > 1) {
      throw new InvalidInputException(
          "--spectrum writes one table, but the arrays' grids differ in size: " + arrays + ".");
    }
    return gridSize(arrays.get(0));
  }

  private static int gridSize(AntennaArray array) {
    return array.anglesDeg().length * Math.max(1, array.elevationsDeg().length);
  }
}
