package io.srtl1.kafka.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Publishes in the background, for one thread. It waits out a short absence of the broker, but
 * never past the stop. A record that is lost fails the next call.
 */
public final class Sender implements AutoCloseable {
  /** Kafka's default delivery.timeout.ms, for a record that it has queued. */
  private static final Duration DELIVERY_TIMEOUT = Duration.ofMinutes(2);

  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration PAUSE = Duration.ofMillis(5);

  private final Cluster cluster;
  private final BooleanSupplier stopped;
  private final Producer<byte[], byte[]> producer;
  private final AtomicReference<@Nullable Exception> firstFailure = new AtomicReference<>();
  private final AtomicLong undelivered = new AtomicLong();
  private boolean queued;

  public Sender(Cluster cluster, BooleanSupplier stopped) {
    this.cluster = cluster;
    this.stopped = stopped;
    producer = cluster.producer(Map.of("max.block.ms", 500));
  }

  /**
   * Queues a record. Its Kafka timestamp is now, so that retention spares replayed data.
   *
   * @return false if the stop came while it waited for the registry or the broker
   */
  public <T extends SpecificRecord> boolean send(Topic<T> topic, byte @Nullable [] key, T value)
      throws IOException {
    Optional<byte[]> bytes = RegistryWait.retry(() -> topic.encode(value), stopped);
    if (bytes.isEmpty()) {
      return false;
    }
    long start = System.nanoTime();
    while (!offer(new ProducerRecord<>(topic.name(), key, bytes.get()))) {
      if (stopped.getAsBoolean()) {
        return false;
      } else if (System.nanoTime() - start > DELIVERY_TIMEOUT.toNanos()) {
        throw cluster.explain(new TimeoutException("it took no record for two minutes"));
      }
    }
    return true;
  }

  /** Waits until the broker has every record, or until the stop. */
  public void flush() throws IOException {
    while (undelivered.get() > 0 && !stopped.getAsBoolean()) {
      check();
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    check();
  }

  /** Delivers what is queued, which after a stop gets a few seconds only. Fails if any is lost. */
  @Override
  public void close() throws IOException {
    try {
      flush();
    } finally {
      producer.close(CLOSE_TIMEOUT);
    }
    if (undelivered.get() > 0) {
      throw cluster.explain(
          new TimeoutException(undelivered.get() + " of the records may not have reached it"));
    }
  }

  /** A time-out that is reported on this thread means that the record was not even queued. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
  private boolean offer(ProducerRecord<byte[], byte[]> record) throws IOException {
    Thread caller = Thread.currentThread();
    queued = true;
    try {
      producer.send(
          record,
          (sent, failure) -> {
            if (failure == null) {
              undelivered.decrementAndGet();
            } else if (failure instanceof TimeoutException
                && caller.equals(Thread.currentThread())) {
              queued = false;
            } else {
              firstFailure.compareAndSet(null, failure);
            }
          });
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
    undelivered.addAndGet(queued ? 1 : 0);
    check();
    return queued;
  }

  private void check() throws IOException {
    Exception failure = firstFailure.get();
    if (failure != null) {
      throw cluster.explain(failure);
    }
  }
}
