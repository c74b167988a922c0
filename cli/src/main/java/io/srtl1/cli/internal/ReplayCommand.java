package io.srtl1.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ReplayPacer;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    abbreviateSynopsis = true,
    description = "Publish a file's snapshots. A recording goes out with its keys and its truth.")
final class ReplayCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(ReplayCommand.class);

  @Mixin private InputOptions input;
  @Mixin private ArrayOptions arrayOptions;

  @Option(
      names = "--speed",
      paramLabel = "X|max",
      description = "A multiple of the original pace (default: 1), or max for flat out.")
  private String speed = "1";

  @Option(
      names = "--rate",
      paramLabel = "R",
      description =
          "Snapshots a second, in place of the original pace. Without it, a file that has no"
              + " times goes flat out.")
  private @Nullable Double rate;

  @Option(names = "--loop", description = "Start again at the end, until Ctrl-C.")
  private boolean loop;

  @Mixin private KafkaOptions kafka;

  private boolean isRecording;
  private long published;

  @Override
  public Integer call() throws IOException {
    ReplayPacer pacer = pacer();
    Cluster cluster = kafka.cluster();
    List<AntennaArray> arrays = arrayOptions.given();
    isRecording = Format.of(input.file()) == Format.RECORDING;
    try (SnapshotSource source = input.open(arrays)) {
      if (!source.hasPace() && rate == null && Double.isFinite(multiple()) && multiple() != 1) {
        input.notice(input.file() + " has no times, so it goes flat out; --rate sets a pace.");
      }
      if (isRecording) {
        cluster.prepare(cluster.snapshots().name(), cluster.truth().name());
      } else {
        cluster.prepare(cluster.snapshots().name());
      }
      Shutdown shutdown = Shutdown.onSignal();
      try (Sender sender = new Sender(cluster, shutdown::requested)) {
        publish(source, cluster, sender, pacer, shutdown::requested);
        while (loop && published > 0 && !shutdown.requested()) {
          pacer.rewind();
          try (SnapshotSource again = input.open(arrays)) {
            publish(again, cluster, sender, pacer, shutdown::requested);
          }
        }
      }
    }
    LOG.info("Published {} snapshots to {}.", published, cluster.snapshots().name());
    return ExitCode.OK;
  }

  private void publish(
      SnapshotSource source,
      Cluster cluster,
      Sender sender,
      ReplayPacer pacer,
      BooleanSupplier stopped)
      throws IOException {
    try (Progress progress = new Progress("replay", source.expected())) {
      for (Entry entry = source.next(); entry != null; entry = source.next()) {
        Snapshot snapshot = entry.snapshot();
        if (snapshot != null) {
          byte[] key = isRecording ? entry.key() : snapshot.getSensorId().getBytes(UTF_8);
          if (!pacer.await(snapshot, stopped) || !sender.send(cluster.snapshots(), key, snapshot)) {
            return;
          }
          published++;
          progress.step(1);
        }
        Truth truth = entry.truth();
        if (truth != null) {
          sender.send(cluster.truth(), truth.getSensorId().getBytes(UTF_8), truth);
        }
      }
    }
  }

  private ReplayPacer pacer() {
    if (rate != null && !(rate > 0)) {
      throw new InvalidInputException("--rate must be above 0.");
    }
    return rate == null ? ReplayPacer.original(multiple()) : ReplayPacer.steady(rate * multiple());
  }

  private double multiple() {
    if (speed.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    if (!speed.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?") || Double.parseDouble(speed) == 0) {
      throw new InvalidInputException("--speed is a number above 0, or max; not '" + speed + "'.");
    }
    return Double.parseDouble(speed);
  }
}
