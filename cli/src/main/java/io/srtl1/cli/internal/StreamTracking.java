package io.srtl1.cli.internal;

import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.StatusOptions;
import io.srtl1.core.internal.Range;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.StageSettings;
import io.srtl1.processor.internal.StreamsRunner;
import io.srtl1.processor.internal.TrackerApplication;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code track} on Kafka, with the flags that only it has. */
final class StreamTracking {
  @Option(
      names = "--max-wait",
      paramLabel = "SECONDS",
      description = "How long later events wait for a missing one (default: ${DEFAULT-VALUE}).")
  private double maxWait = StageSettings.USUAL_WAIT_SECONDS;

  @Option(
      names = "--forget-after",
      paramLabel = "SECONDS",
      description = "How long a silent sensor's state is kept (default: ${DEFAULT-VALUE}).")
  private double forgetAfter = StageSettings.USUAL_FORGET_SECONDS;

  @Option(
      names = "--exactly-once",
      description = "Commit the tracks, the state and the offsets together.")
  private boolean exactlyOnce;

  @Option(
      names = "--application-id",
      paramLabel = "NAME",
      description = "Instances with one id share the sensors (default: srtl1-TRACK_TOPIC).")
  private @Nullable String applicationId;

  @Mixin private StatusOptions status;
  @Mixin private KafkaOptions kafka;

  private volatile @Nullable StreamsRunner running;

  int run(ScanSettings scans, @Nullable Integer threads) throws IOException {
    ProcessorSettings settings = new ProcessorSettings(applicationId, threads, exactlyOnce);
    StageSettings stage =
        StageSettings.of(scans)
            .withTimeouts(duration("--max-wait", maxWait), duration("--forget-after", forgetAfter));
    Cluster cluster = kafka.cluster();
    Shutdown shutdown = Shutdown.onSignal();
    try (WebServer server = status.serve(() -> running);
        StreamsRunner tracker =
            shutdown
                .unlessStopped(() -> TrackerApplication.start(cluster, stage, settings))
                .orElse(null)) {
      if (tracker != null) {
        running = tracker;
        shutdown.stopWith(tracker.ended());
        shutdown.await();
      }
    }
    return ExitCode.OK;
  }

  private static Duration duration(String flag, double seconds) {
    Range.check(flag, seconds, 0, StageSettings.LONGEST_SECONDS);
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
