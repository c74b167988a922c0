package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "publish-array",
    abbreviateSynopsis = true,
    description = "Give running processors a new version of an array; see process --live-arrays.")
final class PublishArrayCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(PublishArrayCommand.class);

  @Parameters(
      paramLabel = "FILE",
      description = "An array file (JSON), or a recording with one array.")
  private Path file;

  @Option(
      names = "--valid-from",
      paramLabel = "TIME",
      description =
          "For snapshots captured from this time, such as 2026-05-01T12:00:00Z (default: in 5 s).")
  private @Nullable String validFrom;

  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    Instant start = start();
    AntennaArray array = ArrayFiles.read(file);
    Cluster cluster = kafka.cluster();
    Version version = ArrayPublisher.publish(cluster, array, start);
    LOG.info(
        "Published {} to {}: fingerprint {}, valid from {}.",
        Text.printable(array.toString()),
        cluster.arrays().name(),
        array.fingerprint(),
        version.validFrom());
    return ExitCode.OK;
  }

  private @Nullable Instant start() {
    try {
      return validFrom == null ? null : OffsetDateTime.parse(validFrom).toInstant();
    } catch (DateTimeParseException e) {
      throw new InvalidInputException(
          "--valid-from needs a date, a time and a zone, such as 2026-05-01T12:00:00Z; not '"
              + validFrom
              + "'.",
          e);
    }
  }
}
