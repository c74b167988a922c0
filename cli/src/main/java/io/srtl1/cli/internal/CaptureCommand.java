package io.srtl1.cli.internal;

import io.srtl1.cli.internal.capture.Capture;
import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.RadarOptions;
import io.srtl1.cli.internal.option.StatusOptions;
import io.srtl1.cli.internal.option.ThreadsOption;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ReplayPacer;
import io.srtl1.kafka.internal.Replayer;
import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.LiveFrames;
import io.srtl1.radar.internal.RadarInput;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "capture",
    abbreviateSynopsis = true,
    description =
        "Listen for a DCA1000's data packets and publish each frame's cells, until Ctrl-C.")
final class CaptureCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(CaptureCommand.class);

  @Mixin private RadarOptions radarOptions;
  @Mixin private ArrayOptions arrayOptions;

  @Option(
      names = {"--udp-host", "--host"},
      paramLabel = "HOST",
      description =
          "The address to listen on: this computer's, on the card's network (default: ${DEFAULT-VALUE}).")
  private String host = WebServer.LOOPBACK;

  @Option(
      names = {"--udp-port", "--port"},
      paramLabel = "P",
      description = "The UDP port of the data packets (default: ${DEFAULT-VALUE}).")
  private int port = Dca1000.DATA_PORT;

  @Option(
      names = "--sensor-id",
      paramLabel = "ID",
      description = "The sensorId of the cells (default: ${DEFAULT-VALUE}).")
  private String sensorId = "radar";

  @Option(names = "--frames", paramLabel = "N", description = "Stop after this many frames.")
  private long mostFrames = Long.MAX_VALUE;

  @Mixin private ThreadsOption threads;

  @Mixin private StatusOptions statusOptions;
  @Mixin private KafkaOptions kafka;

  private volatile @Nullable Capture running;

  @Override
  public Integer call() throws IOException {
    Range.check("--udp-port", port, 0, 0xFFFF);
    Range.check("--frames", mostFrames, 1, Long.MAX_VALUE);

    Range.check("The length of --sensor-id", sensorId.length(), 1, Limits.NAME_LENGTH);
    RadarInput radar = radarOptions.read(arrayOptions.given(), threads.workers());
    Cluster cluster = kafka.cluster();
    Shutdown shutdown = Shutdown.onSignal();
    try (WebServer server = statusOptions.serve(() -> running);
        LiveFrames frames = radar.listen(new InetSocketAddress(host, port))) {
      frames.endAfter(mostFrames);
      shutdown.onRequest(frames::close);
      ReplayPacer flatOut = ReplayPacer.original(Double.POSITIVE_INFINITY);
      Optional<Replayer> publisher =
          shutdown.unlessStopped(() -> new Replayer(cluster, flatOut, false));
      if (publisher.isPresent()) {
        try (Capture capture = new Capture(radar, frames, sensorId, cluster)) {
          running = capture;
          LOG.info(
              "Listening on UDP {}:{} for frames of {}.",
              host,
              frames.port(),
              radar.radar().shape());
          publisher.get().replay(capture.cells(), null, shutdown::requested);
          LOG.info("{}", capture.summary());
        }
      }
    }
    return ExitCode.OK;
  }
}
