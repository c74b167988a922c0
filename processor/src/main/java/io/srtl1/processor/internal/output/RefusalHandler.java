package io.srtl1.processor.internal.output;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.ErrorHandlerContext;
import org.apache.kafka.streams.errors.ProductionExceptionHandler;

/** Tells each {@link OutputTopic} of its failed sends. It never lets Streams drop a record. */
public final class RefusalHandler implements ProductionExceptionHandler {
  /** Streams makes the handler by reflection, so the topics reach it among the properties. */
  private static final String TOPICS = "srtl1.output.topics";

  private List<OutputTopic> topics = List.of();

  /** Makes Streams use this handler, unless the user has chosen another. */
  public static void install(Map<String, Object> properties, OutputTopic... topics) {
    properties.putIfAbsent(
        StreamsConfig.PRODUCTION_EXCEPTION_HANDLER_CLASS_CONFIG, RefusalHandler.class);
    properties.put(TOPICS, topics);
  }

  @Override
  public void configure(Map<String, ?> properties) {
    if (properties.get(TOPICS) instanceof OutputTopic[] given) {
      topics = List.of(given);
    }
  }

  @Override
  public Response handleError(
      ErrorHandlerContext context, ProducerRecord<byte[], byte[]> record, Exception thrown) {
    for (OutputTopic topic : topics) {
      if (topic.name().equals(record.topic())) {
        topic.failed(record, thrown);
      }
    }
    return thrown instanceof RetriableException ? Response.retry() : Response.fail();
  }
}
