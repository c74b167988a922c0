package io.srtl1.cli.internal;

import static java.util.stream.Collectors.joining;

import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.output.PointFormat;
import io.srtl1.cli.internal.output.TrackFormat;
import io.srtl1.core.InvalidInputException;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Tail;
import io.srtl1.kafka.internal.Topic;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tail",
    abbreviateSynopsis = true,
    description = "Print committed detection events, tracks or point clouds, as they arrive.")
final class TailCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(TailCommand.class);

  @Option(names = "--from-beginning", description = "Start with the oldest event that is kept.")
  private boolean fromBeginning;

  @Option(names = "--max-records", paramLabel = "N", description = "Stop after this many events.")
  private long most = Long.MAX_VALUE;

  @Option(names = "--tracks", description = "Print the tracker's events.")
  private boolean tracks;

  @Option(names = "--points", description = "Print the boards' point clouds, as JSON lines.")
  private boolean points;

  @Mixin private EventOutput output;
  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    if (most < 0) {
      throw new InvalidInputException("--max-records cannot be negative.");
    }
    if (points && (tracks || !output.isJson())) {
      throw new InvalidInputException(
          "--points prints JSON lines and no tracks. For CSV or PLY, pipe them into 'srtl1 points -'.");
    }
    Cluster cluster = kafka.cluster();
    if (points) {
      cluster.settings().topics().checkPoints();
      follow(
          cluster,
          cluster.points(),
          clouds ->
              output.print(clouds.stream().map(PointFormat::jsonWithSensor).collect(joining())));
    } else if (tracks) {
      TrackFormat format = output.trackFormat();
      output.print(format.header());
      follow(cluster, cluster.tracks(), events -> output.print(format.format(events)));
    } else {
      follow(cluster, cluster.detections(), output::print);
      output.finish();
    }
    return ExitCode.OK;
  }

  private <T extends SpecificRecord> void follow(
      Cluster cluster, Topic<T> topic, Tail.BatchHandler<T> printer) throws IOException {
    try (Tail<T> tail = new Tail<>(cluster, topic, fromBeginning)) {
      Shutdown shutdown = Shutdown.onSignal();
      LOG.info("Reading {}.", topic.name());
      long undecoded = tail.follow(most, printer, shutdown::requested);
      if (undecoded > 0) {
        LOG.warn("Skipped {} of the records, which could not be decoded.", undecoded);
      }
    }
  }
}
