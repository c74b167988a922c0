package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.core.InvalidInputException;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Decoding;
import io.srtl1.kafka.internal.TimeOrderedReader;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.schemas.DetectionEvent;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tail",
    abbreviateSynopsis = true,
    description = "Print committed detection events as they arrive.")
final class TailCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(TailCommand.class);

  @Option(names = "--from-beginning", description = "Start with the oldest event that is kept.")
  private boolean fromBeginning;

  @Option(names = "--max-records", paramLabel = "N", description = "Stop after this many events.")
  private long most = Long.MAX_VALUE;

  @Mixin private EventOutput output;
  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    if (most < 0) {
      throw new InvalidInputException("--max-records cannot be negative.");
    }
    Cluster cluster = kafka.cluster();
    Topic<DetectionEvent> topic = cluster.detections();
    cluster.prepare(topic.name());
    try (TimeOrderedReader reader = new TimeOrderedReader(cluster, fromBeginning, topic.name())) {
      Shutdown shutdown = Shutdown.onSignal();
      Decoding decoding = new Decoding(shutdown::requested);
      LOG.info("Reading {}.", topic.name());
      output.printHeader();
      for (long left = most; left > 0 && !shutdown.requested(); ) {
        List<DetectionEvent> events =
            reader.poll().stream()
                .flatMap(record -> decoding.value(topic, record).stream())
                .limit(left)
                .toList();
        output.print(events);
        left -= events.size();
      }
      if (decoding.undecoded() > 0) {
        LOG.warn("Skipped {} of the records, which could not be decoded.", decoding.undecoded());
      }
    }
    return ExitCode.OK;
  }
}
