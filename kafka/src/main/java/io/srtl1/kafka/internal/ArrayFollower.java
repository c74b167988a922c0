package io.srtl1.kafka.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.schemas.ArrayVersion;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a catalogue in step with the array topic, on a thread of its own.
 *
 * <p>It also knows how recently it has seen the topic's end. A reader that {@link #await}s each
 * snapshot's time chooses the same version as every other, however long it was frozen or cut off.
 */
public final class ArrayFollower implements AutoCloseable {
  /** A version that is on the topic this long before it is valid is missed by nobody. */
  static final Duration NOTICE = Duration.ofSeconds(2);

  private static final Logger LOG = LoggerFactory.getLogger(ArrayFollower.class);
  private static final Duration PERIOD = Duration.ofMillis(500);
  private static final Duration PAUSE = Duration.ofMillis(20);
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final Cluster cluster;
  private final Topic<ArrayVersion> topic;
  private final ArrayCatalogue catalogue;
  private final boolean required;
  private final Decoding decoding = new Decoding(() -> Thread.currentThread().isInterrupted());
  private final AtomicLong skipped = new AtomicLong();
  private final Thread thread = new Thread(this::follow, "srtl1-arrays");

  /** The catalogue has all that was published before this. */
  private volatile Instant readUpTo = Instant.MIN;

  private volatile @Nullable IOException failure;

  private ArrayFollower(Cluster cluster, ArrayCatalogue catalogue, boolean required) {
    this.cluster = cluster;
    this.catalogue = catalogue;
    this.required = required;
    topic = cluster.arrays();
    thread.setDaemon(true);
  }

  /** For a processor. It creates the topic if need be, and returns when it has read all of it. */
  public static ArrayFollower start(Cluster cluster, ArrayCatalogue catalogue) throws IOException {
    ArrayTopic.prepare(cluster).ifPresent(problem -> LOG.warn("{}", problem));
    return new ArrayFollower(cluster, catalogue, true).begin();
  }

  /** For a reader that can do without it: a topic that is missing or denied counts as empty. */
  public static ArrayFollower ifPresent(Cluster cluster, List<AntennaArray> initial)
      throws IOException {
    return new ArrayFollower(cluster, new ArrayCatalogue(initial), false).begin();
  }

  public ArrayCatalogue catalogue() {
    return catalogue;
  }

  public Optional<AntennaArray> withFingerprint(String fingerprint) {
    return catalogue.versions().stream()
        .map(Version::array)
        .filter(array -> array.fingerprint().equals(fingerprint))
        .findFirst();
  }

  /** The records that held no usable array. */
  public long skipped() {
    return skipped.get();
  }

  /** Whether the topic has been out of reach for some seconds, so that new snapshots wait. */
  public boolean isBehind() {
    return readUpTo.isBefore(Instant.now().minus(TIMEOUT));
  }

  /**
   * Waits until the catalogue can be trusted for a snapshot of this time. Usually it can already.
   *
   * @return false if the stop came first
   * @throws UncheckedIOException if the topic can no longer be read
   */
  public boolean await(Instant capturedAt, BooleanSupplier stopped) {
    Instant now = Instant.now();
    Instant needed = (capturedAt.isBefore(now) ? capturedAt : now).minus(NOTICE);
    while (readUpTo.isBefore(needed)) {
      if (failure != null) {
        throw new UncheckedIOException(failure);
      } else if (stopped.getAsBoolean()) {
        return false;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return true;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private ArrayFollower begin() throws IOException {
    thread.start();
    try {
      if (!await(Instant.MAX, Thread.currentThread()::isInterrupted)) {
        close();
        throw new InterruptedIOException("Stopped while reading " + topic.name() + ".");
      }
      return this;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private void follow() {
    try (Consumer<byte[], byte[]> consumer = cluster.consumer()) {
      while (cluster.hasArrayTopic()) {
        catchUp(consumer);
        Thread.sleep(PERIOD.toMillis());
      }
      readUpTo = Instant.MAX;
    } catch (InterruptedException | InterruptException closed) {
      LOG.debug("No longer following {}.", topic.name());
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof AuthorizationException && !required) {
        readUpTo = Instant.MAX;
      } else {
        failure = explain(e);
      }
    }
  }

  private IOException explain(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      return new IOException(
          "The arrays of " + topic.name() + " do not fit in the heap; raise -Xmx in JAVA_OPTS.");
    }
    return thrown instanceof UncheckedIOException io
        ? Objects.requireNonNull(io.getCause())
        : cluster.explain(thrown);
  }

  private void catchUp(Consumer<byte[], byte[]> consumer) {
    Instant asked = Instant.now();
    try {
      List<TopicPartition> partitions = assign(consumer);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, TIMEOUT);
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey(), TIMEOUT) < end.getValue())) {
        if (Instant.now().isAfter(asked.plus(TIMEOUT))) {
          return;
        }
        consumer.poll(PERIOD).forEach(this::take);
      }
      if (!(required && partitions.isEmpty()) && !thread.isInterrupted()) {
        readUpTo = asked;
      }
    } catch (RetriableException e) {
      LOG.debug("No answer about {}.", topic.name());
    }
  }

  private List<TopicPartition> assign(Consumer<byte[], byte[]> consumer) {
    List<TopicPartition> all =
        consumer.partitionsFor(topic.name(), TIMEOUT).stream()
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList();
    if (!consumer.assignment().equals(Set.copyOf(all))) {
      consumer.assign(all);
      consumer.seekToBeginning(all);
    }
    return all;
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    try {
      if (record.value() == null) {
        ArrayTopic.Key key = ArrayTopic.Key.parse(record.key());
        catalogue.remove(key.name(), key.validFrom());
      } else {
        decoding
            .value(topic, record)
            .ifPresentOrElse(value -> add(record, value), skipped::incrementAndGet);
      }
    } catch (InvalidInputException e) {
      skipped.incrementAndGet();
      LOG.warn(
          "Skipping {} partition {} offset {}. {}",
          topic.name(),
          record.partition(),
          record.offset(),
          Text.printable(String.valueOf(e.getMessage())));
    }
  }

  private void add(ConsumerRecord<byte[], byte[]> record, ArrayVersion value) {
    Version version = ArrayRecords.version(value);
    ArrayTopic.Key key = ArrayTopic.Key.of(version);
    if (!Arrays.equals(record.key(), key.bytes())) {
      throw new InvalidInputException(
          "Its key must be " + key + ", or compaction could delete another version for it.");
    }
    catalogue.add(version);
    if (required) {
      LOG.info(
          "Array {}, fingerprint {}, from {}",
          Text.printable(version.array().toString()),
          version.array().fingerprint(),
          version.validFrom());
    }
  }
}
