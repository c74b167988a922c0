package io.srtl1.cli.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Recorder;
import io.srtl1.kafka.internal.Recorder.Summary;
import io.srtl1.recordings.internal.RecordingFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "record",
    abbreviateSynopsis = true,
    description =
        "Record snapshots and point clouds from Kafka, with their truth, detections and tracks, until Ctrl-C.")
final class RecordCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(RecordCommand.class);

  @Parameters(paramLabel = "FILE.avro", description = "The recording to write.")
  private Path file;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Stop after this many snapshots and clouds.")
  private long count = Long.MAX_VALUE;

  @Option(names = "--duration", paramLabel = "SECONDS", description = "Stop after this long.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(names = "--from-beginning", description = "Start with the oldest snapshot that is kept.")
  private boolean fromBeginning;

  @Option(
      names = "--no-detections",
      description = "Leave out the processor's events, and the tracks.")
  private boolean noDetections;

  @Mixin private ArrayOptions arrayOptions;
  @Mixin private OutputFiles outputFiles;
  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    if (count < 1 || !(seconds > 0)) {
      throw new InvalidInputException("--count and --duration must be above 0.");
    }
    outputFiles.check(file);
    List<AntennaArray> arrays = arrayOptions.arrays();
    Cluster cluster = kafka.cluster();
    Shutdown shutdown = Shutdown.onSignal();
    Summary summary;
    try (Recorder recorder =
            new Recorder(cluster, arrays, fromBeginning, !noDetections, shutdown::requested);
        RecordingFile sink = new RecordingFile(file, outputFiles.create(file), arrays)) {
      LOG.info("Recording {} to {}.", cluster.snapshots().name(), file);
      shutdown.stopWith(
          new CompletableFuture<Void>()
              .completeOnTimeout(null, (long) (seconds * 1e9), NANOSECONDS));
      summary = recorder.record(sink, count);
    }
    report(summary);
    return ExitCode.OK;
  }

  private void report(Summary summary) throws IOException {
    LOG.info(
        "Recorded {} snapshots{}: {} with truth, {} with detections.",
        summary.snapshots(),
        summary.clouds() == 0 ? "" : " and " + summary.clouds() + " point clouds",
        summary.truths(),
        summary.events());
    if (summary.tracks() > 0) {
      LOG.info("Recorded the tracks of {} scans.", summary.tracks());
    }
    if (summary.tombstones() > 0) {
      LOG.info("Tombstones skipped: {}.", summary.tombstones());
    }
    if (!summary.problems().isEmpty()) {
      throw new IOException(
          file + " is written, but " + String.join("; and ", summary.problems()) + ".");
    }
  }
}
