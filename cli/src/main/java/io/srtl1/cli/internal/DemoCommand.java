package io.srtl1.cli.internal;

import io.srtl1.broker.internal.EmbeddedBroker;
import io.srtl1.cli.internal.demo.DemoLines;
import io.srtl1.cli.internal.demo.DemoRadar;
import io.srtl1.cli.internal.demo.ScratchFolder;
import io.srtl1.cli.internal.http.StatusRoutes;
import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.cli.internal.option.PageOptions;
import io.srtl1.cli.internal.option.SolverOptions;
import io.srtl1.core.InvalidInputException;
import io.srtl1.dashboard.internal.Dashboard;
import io.srtl1.dashboard.internal.ShownScan;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.processor.internal.StageSettings;
import io.srtl1.processor.internal.StreamsRunner;
import io.srtl1.processor.internal.TrackerApplication;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Run Kafka, simulated sensors, the processor, the tracker and the page in one process.")
final class DemoCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(DemoCommand.class);
  private static final long LINE_PAUSE_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long LOOK_PAUSE_MS = 50;

  @Mixin private PageOptions page;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stop this long after the first detections (default: at Ctrl-C).")
  private @Nullable Double seconds;

  @Mixin private SolverOptions solver;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (seconds != null && !(seconds >= 0)) {
      throw new InvalidInputException("--duration must be 0 or more, not " + seconds + ".");
    }
    ArrayCatalogue arrays = new ArrayCatalogue(DemoRadar.arrays());
    Detector detector = new Detector(arrays, solver.settings(), solver.forCells());
    Shutdown shutdown = Shutdown.onSignal();
    try (ScratchFolder data = ScratchFolder.create("srtl1-demo-");
        EmbeddedBroker broker =
            EmbeddedBroker.start(0, data.path().resolve("kafka"), EmbeddedBroker.SHORT_RETENTION)) {
      LOG.info("Kafka is at {}", broker.bootstrapServer());
      Map<String, String> properties = Map.of("state.dir", data.path().resolve("state").toString());
      if (!shutdown.requested()) {
        Cluster cluster = Cluster.at(broker.bootstrapServer(), TopicNames.DEFAULT, properties);
        run(cluster, arrays, detector, shutdown);
      }
    }
    return ExitCode.OK;
  }

  private void run(Cluster cluster, ArrayCatalogue arrays, Detector detector, Shutdown shutdown)
      throws IOException, InterruptedException {
    ProcessorSettings settings = new ProcessorSettings(null, 1, false);
    StageSettings tracking = StageSettings.of(new ScanSettings(TrackerSettings.defaults(), null));
    DemoRadar radar = new DemoRadar(cluster, detector.settings().profile());
    try (SnapshotProcessor processor =
            SnapshotProcessor.start(cluster, detector, settings, arrays);
        StreamsRunner tracker = TrackerApplication.start(cluster, tracking, settings);
        Dashboard dashboard = Dashboard.start(cluster, settings.group(cluster), detector.arrays());
        WebServer server =
            page.serve(
                web -> {
                  dashboard.mount(web, radar);
                  StatusRoutes.mount(web.routes, () -> processor);
                });
        radar) {
      System.out.println("Dashboard: " + server.url());
      shutdown.stopWith(processor.ended());
      shutdown.stopWith(tracker.ended());
      shutdown.stopWith(dashboard.ended());
      shutdown.stopWith(radar.publish());
      print(dashboard, shutdown);
      shutdown.await();
    }
  }

  /** Prints the first array's latest event each second, until the stop or a closed stdout. */
  private void print(Dashboard dashboard, Shutdown shutdown) throws InterruptedException {
    Long started = null;
    long due = System.nanoTime();
    while (!shutdown.requested()) {
      long now = System.nanoTime();
      ShownScan latest =
          dashboard.latest().stream()
              .filter(seen -> seen.truth() != null && seen.frame() == null)
              .findFirst()
              .orElse(null);
      if (latest != null && now - due >= 0) {
        if (started == null) {
          System.out.println("Bearings in degrees, of one snapshot each second. Ctrl-C stops.");
          started = now;
        }
        System.out.print(DemoLines.of(latest));
        due = now + LINE_PAUSE_NANOS;
      }
      boolean over = started != null && seconds != null && (now - started) / 1e9 >= seconds;
      if (over || System.out.checkError()) {
        shutdown.request();
      }
      TimeUnit.MILLISECONDS.sleep(LOOK_PAUSE_MS);
    }
  }
}
