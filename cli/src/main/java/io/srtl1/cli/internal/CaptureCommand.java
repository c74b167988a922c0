package io.srtl1.cli.internal;

import io.srtl1.cli.internal.capture.BoardSetup;
import io.srtl1.cli.internal.capture.Capture;
import io.srtl1.cli.internal.capture.CaptureStatus;
import io.srtl1.cli.internal.capture.CardCapture;
import io.srtl1.cli.internal.capture.LiveBoard;
import io.srtl1.cli.internal.capture.SerialCapture;
import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.RadarOptions;
import io.srtl1.cli.internal.option.SerialOptions;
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
import io.srtl1.schemas.internal.Text;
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
        "Publish the cells in a DCA1000's data packets, or the points from a board's serial port,"
            + " until Ctrl-C.")
final class CaptureCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(CaptureCommand.class);

  @Mixin private SerialOptions serialOptions;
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
      description = "The sensorId of the records (default: ${DEFAULT-VALUE}).")
  private String sensorId = "radar";

  @Option(names = "--frames", paramLabel = "N", description = "Stop after this many frames.")
  private long mostFrames = Long.MAX_VALUE;

  @Mixin private ThreadsOption threads;

  @Mixin private StatusOptions statusOptions;
  @Mixin private KafkaOptions kafka;

  private volatile @Nullable CaptureStatus running;

  @Override
  public Integer call() throws IOException {
    Range.check("--udp-port", port, 0, 0xFFFF);
    Range.check("--frames", mostFrames, 1, Long.MAX_VALUE);

    Range.check("The length of --sensor-id", sensorId.length(), 1, Limits.NAME_LENGTH);
    Optional<BoardSetup> serial = serialOptions.setup(radarOptions);
    if (serial.isPresent()) {
      captureBoard(serial.get());
    } else {
      captureCard(radarOptions.read(arrayOptions.given(), threads.workers()));
    }
    return ExitCode.OK;
  }

  private void captureCard(RadarInput radar) throws IOException {
    Cluster cluster = kafka.cluster();
    Shutdown shutdown = Shutdown.onSignal();
    try (WebServer server = statusOptions.serve(() -> running);
        LiveFrames frames = radar.listen(new InetSocketAddress(host, port))) {
      frames.endAfter(mostFrames);
      shutdown.onRequest(frames::close);
      Optional<Replayer> publisher = connect(cluster, cluster.snapshots().name(), shutdown);
      if (publisher.isPresent()) {
        String start =
            "Listening on UDP %s:%s for frames of %s."
                .formatted(host, frames.port(), radar.radar().shape());
        publish(
            new CardCapture(radar, frames, sensorId, cluster), start, publisher.get(), shutdown);
      }
    }
  }

  private void captureBoard(BoardSetup setup) throws IOException {
    Cluster cluster = kafka.cluster();
    cluster.settings().topics().checkPoints();
    Shutdown shutdown = Shutdown.onSignal();
    try (WebServer server = statusOptions.serve(() -> running);
        LiveBoard board =
            shutdown.unlessStopped(() -> new LiveBoard(setup, sensorId)).orElse(null)) {
      if (board == null) {
        return;
      }
      shutdown.onRequest(board::close);
      Optional<Replayer> publisher = connect(cluster, cluster.points().name(), shutdown);
      if (publisher.isPresent()) {
        String start = "Listening on " + setup.dataPort() + " for points.";
        publish(new SerialCapture(board, mostFrames, cluster), start, publisher.get(), shutdown);
      }
    }
  }

  /** Empty if the stop comes first. */
  private static Optional<Replayer> connect(Cluster cluster, String topic, Shutdown shutdown)
      throws IOException {
    return shutdown.unlessStopped(
        () -> {
          cluster.prepare(topic);
          return new Replayer(cluster, ReplayPacer.original(Double.POSITIVE_INFINITY), false);
        });
  }

  private void publish(Capture capture, String start, Replayer publisher, Shutdown shutdown)
      throws IOException {
    try (CaptureStatus status = capture.status()) {
      running = status;
      LOG.info("{}", Text.printable(start));
      publisher.replay(capture, null, shutdown::requested);
      LOG.info("{}", capture.summary());
    }
  }
}
