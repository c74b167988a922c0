package io.srtl1.kafka.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.schemas.ArrayVersion;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts versions of arrays on the array topic, which is created if need be. */
public final class ArrayPublisher {
  private static final Logger LOG = LoggerFactory.getLogger(ArrayPublisher.class);

  /** Enough for the followers' notice, the sending, and clocks that differ by a second or two. */
  private static final Duration LEAD = Duration.ofSeconds(5);

  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  private ArrayPublisher() {}

  /**
   * Publishes, and waits until the broker has the version.
   *
   * @param validFrom null for a few seconds from now
   * @throws InvalidInputException if it would replace another version, or pass a limit
   */
  public static Version publish(Cluster cluster, AntennaArray array, @Nullable Instant validFrom)
      throws IOException {
    if (validFrom != null && (validFrom.isBefore(Instant.EPOCH) || validFrom.isAfter(LATEST))) {
      throw new InvalidInputException(
          "An array can be valid from 1970 to 9999, not from " + validFrom + ".");
    }
    Optional<String> problem = ArrayTopic.prepare(cluster);
    if (problem.isPresent()) {
      throw new IOException(problem.get());
    }
    try (ArrayFollower published = ArrayFollower.ifPresent(cluster, List.of());
        Producer<byte[], byte[]> producer =
            cluster.producer(Map.of("max.request.size", ArrayTopic.RECORD_BYTES))) {
      Instant start = validFrom != null ? validFrom : soon(array);
      Version version = new Version(array, start.truncatedTo(ChronoUnit.MICROS));
      check(version, published.catalogue());
      send(cluster, producer, version);
      if (Instant.now().plus(ArrayFollower.NOTICE).isAfter(start)) {
        LOG.warn(
            "Snapshots taken since {} may have been solved with an earlier array. If they are solved again, they get this one.",
            start);
      }
      return version;
    }
  }

  /** Publishes a recording's versions at their own times, and waits until processors have them. */
  public static void republish(Cluster cluster, List<Version> versions) throws IOException {
    for (Version version : versions) {
      publish(cluster, version.array(), version.validFrom());
    }
    try {
      Thread.sleep(versions.isEmpty() ? 0 : ArrayFollower.NOTICE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Stopped after publishing the arrays.");
    }
  }

  /** A large array gets a second more for each MiB that has to be sent. */
  private static Instant soon(AntennaArray array) {
    long bytes =
        array.isIdeal() ? 0 : 2L * Double.BYTES * array.elements() * array.anglesDeg().length;
    return Instant.now().plus(LEAD).plusSeconds(bytes >> 20).truncatedTo(ChronoUnit.MILLIS);
  }

  /** Adding it here meets the limits that every processor would meet. */
  private static void check(Version version, ArrayCatalogue published) {
    for (Version other : published.versions()) {
      if (ArrayTopic.Key.of(other).equals(ArrayTopic.Key.of(version))
          && !other.array().fingerprint().equals(version.array().fingerprint())) {
        throw new InvalidInputException(
            "Another version of '%s' is valid from %s already; choose another time."
                .formatted(version.array().name(), version.validFrom()));
      }
    }
    published.add(version);
  }

  private static void send(Cluster cluster, Producer<byte[], byte[]> producer, Version version)
      throws IOException {
    Topic<ArrayVersion> topic = cluster.arrays();
    byte[] value =
        RegistryWait.retry(
                () -> topic.encode(ArrayRecords.of(version)), Thread.currentThread()::isInterrupted)
            .orElseThrow(
                () -> new InterruptedIOException("Stopped while waiting for the registry."));
    try {
      producer
          .send(new ProducerRecord<>(topic.name(), ArrayTopic.Key.of(version).bytes(), value))
          .get();
    } catch (ExecutionException | KafkaException e) {
      if (e.getCause() instanceof RecordTooLargeException
          || e.getCause() instanceof RecordBatchTooLargeException) {
        throw new IOException(
            "The array takes %s bytes, which is too large for the topic %s or for max.request.size; raise the topic's max.message.bytes, or use fewer angles."
                .formatted(value.length, topic.name()),
            e);
      }
      throw cluster.explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Stopped while publishing; the array may be on the topic.");
    }
  }
}
