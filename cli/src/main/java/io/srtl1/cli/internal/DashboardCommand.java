package io.srtl1.cli.internal;

import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.PageOptions;
import io.srtl1.core.AntennaArray;
import io.srtl1.dashboard.internal.Dashboard;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.ProcessorSettings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "dashboard", description = "Serve the live page for any cluster, until Ctrl-C.")
final class DashboardCommand implements Callable<Integer> {
  @Mixin private PageOptions page;
  @Mixin private ArrayOptions arrays;

  @Option(
      names = "--application-id",
      paramLabel = "NAME",
      description = "The processor whose lag is shown (default: srtl1-SNAPSHOT_TOPIC).")
  private @Nullable String applicationId;

  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    Cluster cluster = kafka.cluster();
    String group = new ProcessorSettings(applicationId, null, false).group(cluster);
    Shutdown shutdown = Shutdown.onSignal();
    List<AntennaArray> known = arrays.arrays();
    Optional<Dashboard> started =
        shutdown.unlessStopped(() -> Dashboard.start(cluster, group, known));
    if (started.isPresent()) {
      try (Dashboard dashboard = started.get();
          WebServer server = page.serve(web -> dashboard.mount(web, null))) {
        System.out.println("Dashboard: " + server.url());
        shutdown.stopWith(dashboard.ended());
        shutdown.await();
      }
    }
    return ExitCode.OK;
  }
}
