package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.cli.internal.option.ThreadsOption;
import io.srtl1.cli.internal.output.Batch;
import io.srtl1.cli.internal.output.Pictures;
import io.srtl1.cli.internal.output.RadarPlot;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Profile;
import io.srtl1.core.internal.Workers;
import io.srtl1.detector.Detector;
import io.srtl1.detector.internal.HardwareSymptoms;
import io.srtl1.detector.internal.Records;
import io.srtl1.formats.internal.NpyWriter;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.schemas.DetectionEvent;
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

  @Mixin private FilePipeline pipeline;
  @Mixin private EventOutput output;

  @Option(
      names = "--spectrum",
      paramLabel = "OUT.npy",
      description = "Also write the complex spectra: a row per snapshot, a column per grid angle.")
  private @Nullable Path spectrumFile;

  @Option(
      names = "--plot",
      paramLabel = "OUT.svg|OUT.png",
      description =
          "With --radar: also draw the points from above and against time, and a range-Doppler map.")
  private @Nullable Path plotFile;

  @Mixin private OutputFiles outputFiles;

  @Mixin private ThreadsOption threads;

  private HardwareSymptoms symptoms = new HardwareSymptoms(List.of(), "--%s %s"::formatted);
  private @Nullable RadarPlot plot;

  @Override
  public Integer call() throws IOException {
    InputOptions input = pipeline.input();
    Workers workers = threads.workers();
    if (spectrumFile != null) {
      outputFiles.check(spectrumFile, input.file());
    }
    if (plotFile != null) {
      if (!input.radar().isGiven()) {
        throw new InvalidInputException("--plot draws a radar's frames, and needs --radar.");
      }
      outputFiles.check(Pictures.checkName(plotFile), input.file());
    }
    try (SnapshotSource source = open(input, workers)) {
      Detector detector = pipeline.detector(source);
      int angles = spectrumFile == null ? 0 : gridSize(detector.arrays());
      try (NpyWriter spectra = spectrumFile == null ? null : new NpyWriter(spectrumFile, angles)) {
        watchForHardware(detector);
        pipeline.run("solve", source, detector, workers, new Printing(detector, spectra, angles));
      }
    }
    output.finish();
    if (plotFile != null && plot != null) {
      Pictures.write(plot.svg(), plotFile);
    }
    return conclude(input);
  }

  private SnapshotSource open(InputOptions input, Workers workers) throws IOException {
    if (!input.radar().isGiven() || pipeline.pools()) {
      return pipeline.open(workers);
    }
    RadarInput radar = input.readRadar(pipeline.arrays(), workers);
    plot = plotFile == null ? null : new RadarPlot(radar.radar());
    return radar.open(input.file(), plot == null ? null : plot::add);
  }

  /** The simulator's own array is exact, so it needs no advice. */
  private void watchForHardware(Detector detector) {
    symptoms =
        new HardwareSymptoms(
            detector.arrays().stream()
                .filter(array -> !array.name().equals(BuiltInArray.NAME))
                .toList(),
            "--%s %s"::formatted);
  }

  private int conclude(InputOptions input) {
    long rejected = pipeline.rejected();
    if (pipeline.snapshots() == 0) {
      input.notice(input.file() + " holds no snapshots.");
    }
    pipeline.tellOfFit();
    if (rejected > 0) {
      input.notice("Rejected %s of %s snapshots.".formatted(rejected, pipeline.snapshots()));
    }
    symptoms.advice().ifPresent(input::notice);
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

  private final class Printing implements FilePipeline.Stage {
    private final Detector detector;
    private final @Nullable NpyWriter spectra;
    private final int angles;

    Printing(Detector detector, @Nullable NpyWriter spectra, int angles) {
      this.detector = detector;
      this.spectra = spectra;
      this.angles = angles;
    }

    /** The first snapshot shows which columns the events need. */
    @Override
    public void start(@Nullable Snapshot first) throws IOException {
      output.start(
          detector.settings().profile() == Profile.FIELD
              || detector.arrays().stream().anyMatch(array -> array.elevationsDeg().length > 0)
              || (first != null
                  && (first.getSnapshotCount() != null || Records.kind(first).isOfFrame())));
    }

    @Override
    public String format(List<DetectionEvent> events) {
      return output.format(events);
    }

    @Override
    public int spectrumLength() {
      return 2 * angles;
    }

    @Override
    public void take(Batch batch) throws IOException {
      output.print(batch.events(), batch.text());
      for (int i = 0; i < batch.events().size(); i++) {
        symptoms.watch(batch.solved().get(i), batch.events().get(i));
      }
      if (plot != null) {
        batch.events().forEach(plot::add);
      }
      if (spectra != null) {
        spectra.write(batch.spectra());
      }
    }
  }
}
