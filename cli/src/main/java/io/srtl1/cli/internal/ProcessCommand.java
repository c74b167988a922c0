package io.srtl1.cli.internal;

import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.BoardOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.SolverOptions;
import io.srtl1.cli.internal.option.StatusOptions;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "process",
    abbreviateSynopsis = true,
    description = "Turn the snapshots in Kafka into detection events, until Ctrl-C.")
final class ProcessCommand implements Callable<Integer> {

  @Mixin private ArrayOptions arrays;
  @Mixin private BoardOptions board;

  @Option(
      names = "--live-arrays",
      description = "Also use the versions that publish-array puts on the array topic.")
  private boolean liveArrays;

  @Option(
      names = "--exactly-once",
      description = "Commit one event or dead letter for each input (default: at least one).")
  private boolean exactlyOnce;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Stream threads (default: one for each core, up to 6).")
  private @Nullable Integer threads;

  @Option(
      names = "--application-id",
      paramLabel = "NAME",
      description = "Instances with one id share the work (default: srtl1-SNAPSHOT_TOPIC).")
  private @Nullable String applicationId;

  @Mixin private StatusOptions status;

  @Mixin private SolverOptions solver;
  @Mixin private KafkaOptions kafka;

  private volatile @Nullable SnapshotProcessor running;

  @Override
  public Integer call() throws IOException {
    ProcessorSettings settings = new ProcessorSettings(applicationId, threads, exactlyOnce);
    Cluster cluster = kafka.cluster();
    ArrayCatalogue catalogue = new ArrayCatalogue(board.arrays(arrays));
    Detector detector = new Detector(catalogue, solver.over(board.defaults()), solver.forCells());
    Shutdown shutdown = Shutdown.onSignal();
    try (WebServer server = status.serve(() -> running);
        SnapshotProcessor processor =
            shutdown
                .unlessStopped(
                    () ->
                        SnapshotProcessor.start(
                            cluster, detector, settings, liveArrays ? catalogue : null))
                .orElse(null)) {
      if (processor != null) {
        running = processor;
        shutdown.stopWith(processor.ended());
        shutdown.await();
      }
    }
    return ExitCode.OK;
  }
}
