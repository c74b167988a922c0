package io.srtl1.cli.internal;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.cli.internal.option.AntennaOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.MismatchOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.cli.internal.option.SceneOptions;
import io.srtl1.cli.internal.option.SolverOptions;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.recordings.internal.RecordingFile;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.Text;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.simulator.internal.BuiltInRadar;
import io.srtl1.simulator.internal.Publisher;
import io.srtl1.simulator.internal.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    abbreviateSynopsis = true,
    description = "Publish simulated snapshots with their truth, or write them to a recording.")
final class SimulateCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(SimulateCommand.class);
  private static final long RECORDED_COUNT = 1000;

  /** A seeded recording must not depend on when it was made. */
  private static final Instant SEEDED_START = Instant.parse("2026-01-01T00:00:00Z");

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Snapshots or frames in all (default: until stopped, or 1000 with --output).")
  private @Nullable Long count;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Draws the scenes and the noise (default: a new one, which is logged).")
  private @Nullable Long seed;

  @Mixin private SceneOptions scene;

  @Option(
      names = "--output",
      paramLabel = "FILE.avro",
      description = "Write a recording, with no broker and no waiting.")
  private @Nullable Path output;

  @Option(
      names = "--detections",
      description = "Also solve each snapshot, and store its event in the recording for verify.")
  private boolean detections;

  @Option(
      names = "--save-array",
      paramLabel = "FILE.json",
      description = "First write the array as an array file. With --count 0, do only that.")
  private @Nullable Path arrayFile;

  @Mixin private OutputFiles outputFiles;
  @Mixin private AntennaOptions antenna;
  @Mixin private MismatchOptions mismatch;
  @Mixin private KafkaOptions kafka;
  @Mixin private SolverOptions solver;

  @Override
  public Integer call() throws IOException {
    long turns = requireNonNullElse(count, output == null ? Long.MAX_VALUE : RECORDED_COUNT);
    if (turns < 0) {
      throw new InvalidInputException("--count must be 0 or more, not " + turns + ".");
    }
    if (detections && output == null) {
      throw new InvalidInputException("--detections needs --output; on Kafka, run process.");
    }
    long used = requireNonNullElse(seed, ThreadLocalRandom.current().nextLong(1_000_000_000));
    Simulation simulator = scene.simulation(mismatch.on(antenna.antenna()), used);
    if (detections && simulator.sendsPoints()) {
      throw new InvalidInputException(
          "With --points there is nothing to solve; leave out --detections.");
    }
    if (output != null) {
      outputFiles.check(output, antenna.inputs());
    }
    if (arrayFile != null) {
      saveArray(simulator.array(), arrayFile);
    }
    LOG.info("Simulating {} with seed {}.", Text.printable(simulator.array().toString()), used);
    if (output != null) {
      record(simulator, turns, output);
    } else if (turns > 0) {
      publish(simulator, turns);
    }
    return ExitCode.OK;
  }

  private void saveArray(AntennaArray array, Path file) throws IOException {
    outputFiles.check(file, antenna.inputs());
    outputFiles.check(ArrayFileWriter.manifoldBeside(file));
    ArrayFileWriter.write(array, file);
  }

  private void record(Simulation simulator, long turns, Path file) throws IOException {
    List<AntennaArray> arrays = List.of(simulator.array());
    Settings settings = solver.settings();
    if (!detections && !settings.equals(Settings.defaults())) {
      LOG.warn("The solver's settings have no effect without --detections.");
    }
    if (detections && scene.pooling().snapshots() > 1) {
      new ResolvedSettings(settings, simulator.array().elements()).checkPooling();
    }
    SnapshotSolver detector =
        detections
            ? new Detector(new ArrayCatalogue(arrays), settings, solver.forCells()).newSolver()
            : null;
    Instant start = seed == null ? Instant.now() : SEEDED_START;
    Shutdown shutdown = Shutdown.onSignal();
    long written = 0;
    try (RecordingFile recording = new RecordingFile(file, outputFiles.create(file), arrays);
        Progress progress = new Progress("simulate", turns)) {
      for (; written < turns && !shutdown.requested(); written++) {
        for (Entry entry : simulator.nextTurn(start.plus(simulator.elapsed()))) {
          Snapshot snapshot = entry.snapshot();
          recording.write(
              detector == null || snapshot == null
                  ? entry
                  : new Entry(entry.key(), snapshot, entry.truth(), detector.detect(snapshot)));
        }
        progress.step(1);
      }
    }
    LOG.info("Wrote {} {} to {}.", written, unit(), Text.printable(file.toString()));
  }

  private void publish(Simulation simulator, long turns) throws IOException {
    boolean unknown = !simulator.array().fingerprint().equals(BuiltInArray.get().fingerprint());
    if (simulator.sendsPoints()) {
      LOG.info("Point clouds go straight to track; they need no process.");
    } else if (scene.isRadar()) {
      LOG.info("Give process, dashboard and record this array: --array {}", BuiltInRadar.NAME);
    } else if (unknown && arrayFile == null && antenna.inputs().length == 0) {
      LOG.warn("A processor needs this array: write it with --save-array, for process --array.");
    }
    Publisher publisher = new Publisher(kafka.cluster(), simulator);
    Shutdown.onSignal().onRequest(publisher::stop);
    LOG.info("Published {} {}.", publisher.run(turns), unit());
  }

  private String unit() {
    return scene.isRadar() ? "frames" : "snapshots";
  }
}
