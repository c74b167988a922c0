package io.srtl1.processor.internal;

import io.srtl1.detector.Detector;
import io.srtl1.processor.DetectionStage;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * The stateless topology. Values are bytes at its edges, so a dead letter can keep the original.
 *
 * <pre>
 * snapshots --- decode --- detect --- encode --- detections
 *                  \----------\----------\------ dead-letters
 * </pre>
 *
 * It is one sub-topology, so its tasks are 0_0, 0_1 and so on in every release, and instances of
 * two releases can share a group during an upgrade.
 */
final class RadarTopology {
  /** Stands for a Kafka timestamp of -1, on which Streams would fail or drop the record. */
  static final long NO_TIMESTAMP = 0;

  private RadarTopology() {}

  static Topology of(
      String snapshots, Supplier<DecodeStep> decoder, Detector detector, OutputEncoder outputs) {
    StreamsBuilder builder = new StreamsBuilder();

    var decoded = read(builder, snapshots).process(decoder::get);
    var detected = DetectionStage.of(decoded.flatMapValues(Outcome::passed), detector);
    var encoded = detected.events().mapValues(outputs::event);
    var rejected =
        decoded
            .flatMapValues(Outcome::rejected)
            .merge(detected.rejections().mapValues(Rejection::of))
            .merge(encoded.flatMapValues(Outcome::rejected));

    write(encoded.flatMapValues(Outcome::passed), "detections", outputs.eventTopic());
    write(rejected.flatMapValues(outputs::deadLetter), "dead-letters", outputs.deadLetterTopic());
    return builder.build();
  }

  private static KStream<byte[], byte[]> read(StreamsBuilder builder, String topic) {
    return builder.stream(
        topic,
        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
            .withTimestampExtractor((record, last) -> Math.max(NO_TIMESTAMP, record.timestamp()))
            .withName("snapshots"));
  }

  /** Each value is a whole record, with its own key, timestamp and headers. */
  private static void write(
      KStream<InputRecord, Record<byte[], byte[]>> records, String name, String topic) {
    records
        .process(Unwrap::new)
        .to(topic, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(name));
  }

  private static final class Unwrap
      extends ContextualProcessor<InputRecord, Record<byte[], byte[]>, byte[], byte[]> {
    @Override
    public void process(Record<InputRecord, Record<byte[], byte[]>> wrapped) {
      context().forward(wrapped.value());
    }
  }
}
