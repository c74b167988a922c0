package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.processor.internal.output.OutputTopic;
import io.srtl1.processor.internal.output.TopicRules;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.Text;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tracker's topology. Kafka's timestamps play no part in tracking, so each record takes the
 * present time, which every topic accepts.
 *
 * <pre>
 * detections, points --- decode --- {@link TrackingBranch} --- encode --- tracks
 * </pre>
 *
 * <p>One source reads both topics, so the tasks and the state are the same with or without points.
 */
final class TrackerTopology {
  private static final Logger LOG = LoggerFactory.getLogger(TrackerTopology.class);

  private final Cluster cluster;
  private final OutputTopic tracks;
  private final RegistryGate gate;
  private final TrackerMetrics metrics;

  TrackerTopology(Cluster cluster, OutputTopic tracks, RegistryGate gate, TrackerMetrics metrics) {
    this.cluster = cluster;
    this.tracks = tracks;
    this.gate = gate;
    this.metrics = metrics;
  }

  Topology build(List<String> inputs, StageSettings stage) {
    StreamsBuilder builder = new StreamsBuilder();
    KStream<byte[], SpecificRecord> events =
        builder.stream(
                inputs,
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                    .withTimestampExtractor(new WallclockTimestampExtractor()))
            .process(Decode::new);
    TrackingBranch.add(events, stage, metrics)
        .process(Encode::new)
        .to(tracks.name(), Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
    return builder.build();
  }

  private void drop(String reason, String detail) {
    if (metrics.isFirstDrop(reason)) {
      LOG.warn("Skipping an event ({}), and any more like it. {}", reason, Text.printable(detail));
    }
  }

  private final class Decode extends ContextualProcessor<byte[], byte[], byte[], SpecificRecord> {
    @Override
    public void process(Record<byte[], byte[]> record) {
      if (record.value() == null) {
        return;
      }
      String name = context().recordMetadata().orElseThrow().topic();
      Topic<?> topic =
          name.equals(cluster.detections().name()) ? cluster.detections() : cluster.points();
      SpecificRecord event;
      try {
        event = gate.pass(() -> topic.decode(record.headers(), record.value()));
      } catch (BadRecordException e) {
        drop(TrackerMetrics.UNDECODABLE, String.valueOf(e.getMessage()));
        return;
      }
      context().forward(record.withValue(event).withHeaders(new RecordHeaders()));
    }
  }

  private final class Encode extends ContextualProcessor<String, TrackEvent, byte[], byte[]> {
    @Override
    public void process(Record<String, TrackEvent> record) {
      byte[] key = record.key().getBytes(UTF_8);
      byte[] value = gate.pass(() -> cluster.tracks().encode(record.value()));
      TopicRules rules = tracks.rulesFor(key.length + value.length);
      if (key.length + value.length > rules.payloadBytes()) {
        drop(
            TrackerMetrics.TOO_LARGE,
            "Its tracks take %s bytes, and %s takes %s."
                .formatted(key.length + value.length, tracks.name(), rules.payloadBytes()));
        return;
      }
      metrics.tracked(record.value());
      long timestamp = rules.timestamp(record.timestamp(), System.currentTimeMillis());
      context().forward(new Record<>(key, value, timestamp));
    }
  }
}
