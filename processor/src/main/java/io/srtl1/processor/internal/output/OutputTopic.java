package io.srtl1.processor.internal.output;

import io.srtl1.kafka.internal.TopicSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is known of the records that one output topic takes: its settings where they can be read,
 * and what its refusals have taught. Thread-safe.
 *
 * <p>A refusal comes long after the send, and breaks a transaction. So the work starts again from
 * the last commit, under rules that avoid it. Under the old rules it would stop at the same record
 * on every run.
 */
public final class OutputTopic {
  private static final Logger LOG = LoggerFactory.getLogger(OutputTopic.class);

  /** How long settings, and a limit that was learned, are trusted to turn a record away. */
  private static final Duration SETTINGS_LIFE = Duration.ofSeconds(10);

  private static final Duration LEARNED_LIMIT_LIFE = Duration.ofMinutes(10);

  /** One refusal fails its batch and its transaction too, which take a moment to surface. */
  private static final Duration FAILURE_DELAY = Duration.ofMinutes(1);

  private final String name;
  private final Supplier<TopicSettings> reader;
  private final long sendableBytes;
  private final InstantSource clock;
  private final Queue<BrokerRefusal> refusals = new ConcurrentLinkedQueue<>();
  private TopicSettings settings = TopicSettings.ASSUMED;
  private Instant readAt = Instant.MIN;
  private Instant refusedAt = Instant.MIN;
  private volatile TopicRules rules;

  /**
   * Reads the settings, and warns of what an operator should know.
   *
   * @param reader gives the settings, or throws a {@link KafkaException}
   * @param sendableBytes the producer's own limit on a batch
   */
  public OutputTopic(
      String name, Supplier<TopicSettings> reader, long sendableBytes, InstantSource clock) {
    this.name = name;
    this.reader = reader;
    this.sendableBytes = sendableBytes;
    this.clock = clock;
    try {
      settings = reader.get();
    } catch (KafkaException e) {
      LOG.warn(
          "The settings of the topic {} cannot be read ({}). Its limits will be learned from the records that it refuses.",
          name,
          e instanceof AuthorizationException
              ? "this user lacks DescribeConfigs"
              : e.getClass().getSimpleName());
    }
    if (settings.compacted()) {
      LOG.warn("The topic {} is compacted, so Kafka keeps only the last record of each key.", name);
    }
    readAt = clock.instant();
    rules = TopicRules.of(settings, sendableBytes);
  }

  public String name() {
    return name;
  }

  /**
   * The rules for a record with this payload. They are checked anew before they turn one away.
   *
   * @throws UncheckedIOException if the topic takes no record at all
   */
  public TopicRules rulesFor(int payloadBytes) {
    if (!refusals.isEmpty() || payloadBytes > rules.payloadBytes()) {
      update();
    }
    TopicRules current = rules;
    if (!current.window().isUsable()) {
      throw new UncheckedIOException(
          new IOException(
              "The topic "
                  + name
                  + " takes only timestamps within a second, which no record can be"
                  + " sure to meet; raise its message.timestamp.before.max.ms."));
    }
    return current;
  }

  /** The largest payload, as known now. */
  public int payloadBytes() {
    return rules.payloadBytes();
  }

  /** Whether a stream that fails now may have failed for a refusal, which a new try will avoid. */
  public synchronized boolean hasJustRefused() {
    if (!refusals.isEmpty()) {
      update();
    }
    return !isOver(refusedAt, FAILURE_DELAY);
  }

  /** Called on the producer's thread, which must not wait for the broker. True for a refusal. */
  boolean failed(ProducerRecord<byte[], byte[]> record, Exception thrown) {
    return BrokerRefusal.of(record, thrown, clock.millis()).map(refusals::add).orElse(false);
  }

  private synchronized void update() {
    if (!refusals.isEmpty() || isOver(readAt, SETTINGS_LIFE)) {
      reread();
    }
    for (BrokerRefusal refusal = refusals.poll(); refusal != null; refusal = refusals.poll()) {
      if (isOver(refusedAt, Duration.ofSeconds(1))) {
        LOG.warn("The topic {} refused a record for {}; adapting to that.", name, refusal.cause());
      }
      refusedAt = clock.instant();
      rules = refusal.correction().apply(rules);
    }
  }

  private void reread() {
    TopicSettings before = settings;
    try {
      settings = reader.get();
    } catch (KafkaException e) {
      LOG.debug("The settings of {} cannot be read.", name);
    }
    readAt = clock.instant();
    TopicRules stated = TopicRules.of(settings, sendableBytes);
    if (!settings.equals(before)) {
      rules = stated;
    } else if (isOver(refusedAt, LEARNED_LIMIT_LIFE)) {
      rules = rules.withPayloadBytes(stated.payloadBytes());
    }
  }

  private boolean isOver(Instant start, Duration life) {
    return clock.instant().isAfter(start.plus(life));
  }
}
