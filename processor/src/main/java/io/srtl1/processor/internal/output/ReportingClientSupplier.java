package io.srtl1.processor.internal.output;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.Configurable;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * Gives Streams producers that tell each {@link OutputTopic} of its failed sends. Streams'
 * ProductionExceptionHandler, and so its dead-letter support, hears only of the first, which may
 * just have shared a batch with the one at fault. A ProducerInterceptor is not told which record
 * failed.
 */
public final class ReportingClientSupplier implements KafkaClientSupplier, Configurable {
  /** Streams makes this by reflection, so the topics reach it among the properties. */
  private static final String TOPICS = "srtl1.output.topics";

  private List<OutputTopic> topics = List.of();

  /** Makes Streams use these clients, unless the user has chosen others. */
  public static void install(Map<String, Object> properties, OutputTopic... topics) {
    properties.putIfAbsent(
        StreamsConfig.DEFAULT_CLIENT_SUPPLIER_CONFIG, ReportingClientSupplier.class);
    properties.put(TOPICS, topics);
  }

  @Override
  public void configure(Map<String, ?> properties) {
    if (properties.get(TOPICS) instanceof OutputTopic[] given) {
      topics = List.of(given);
    }
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
    return new Reporting(config, topics);
  }

  @Override
  public Admin getAdmin(Map<String, Object> config) {
    return Admin.create(config);
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
    return getConsumer(config);
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
    return getConsumer(config);
  }

  private static final class Reporting extends KafkaProducer<byte[], byte[]> {
    private final List<OutputTopic> topics;
    private final boolean transactional;

    /**
     * Once a refusal has broken a transaction, all unsent records fail with that same exception,
     * and must teach nothing. Streams then replaces the producer.
     */
    private volatile boolean broken;

    Reporting(Map<String, Object> config, List<OutputTopic> topics) {
      super(config, new ByteArraySerializer(), new ByteArraySerializer());
      this.topics = topics;
      transactional = config.get("transactional.id") != null;
    }

    @Override
    public Future<RecordMetadata> send(
        ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
      return super.send(
          record,
          (sent, thrown) -> {
            if (thrown != null) {
              report(record, thrown);
            }
            if (callback != null) {
              callback.onCompletion(sent, thrown);
            }
          });
    }

    private void report(ProducerRecord<byte[], byte[]> record, Exception thrown) {
      for (OutputTopic topic : topics) {
        if (!broken && topic.name().equals(record.topic()) && topic.failed(record, thrown)) {
          broken = transactional;
        }
      }
    }
  }
}
