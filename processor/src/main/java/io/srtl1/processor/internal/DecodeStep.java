package io.srtl1.processor.internal;

import io.srtl1.core.internal.Limits;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BadRecordException;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Reads the records of one partition as snapshots, and counts what its sensors skip. */
final class DecodeStep
    extends ContextualProcessor<byte[], byte[], InputRecord, Outcome<Snapshot, Rejection>> {
  /** The largest value that is decoded: the largest pooled block, and room for all else. */
  static final int MOST_BYTES = 2 * Float.BYTES * Limits.POOLED_SAMPLES + (1 << 20);

  private final Topic<Snapshot> topic;
  private final LiveArrays arrays;
  private final RegistryGate gate;
  private final ProcessorMetrics metrics;
  private final SkippedSequences gaps = new SkippedSequences();

  DecodeStep(
      Topic<Snapshot> topic, LiveArrays arrays, RegistryGate gate, ProcessorMetrics metrics) {
    this.topic = topic;
    this.arrays = arrays;
    this.gate = gate;
    this.metrics = metrics;
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    if (record.value() == null) {
      metrics.tombstone();
      return;
    }
    Outcome<Snapshot, Rejection> outcome = decode(record);
    RecordMetadata source = context().recordMetadata().orElseThrow();
    Origin origin = new Origin(source.partition(), source.offset());
    InputRecord input = new InputRecord(record, origin, System.nanoTime());
    context().forward(new Record<>(input, outcome, record.timestamp()));
  }

  private Outcome<Snapshot, Rejection> decode(Record<byte[], byte[]> record) {
    int bytes = record.value().length;
    if (bytes > MOST_BYTES) {
      return Outcome.reject(Rejection.tooLarge("The value", bytes, MOST_BYTES));
    }
    try {
      Snapshot snapshot = gate.pass(() -> topic.decode(record.headers(), record.value()));
      arrays.await(snapshot, gate::isReleased);
      metrics.missing(gaps.missingBefore(record.key(), snapshot));
      return Outcome.pass(snapshot);
    } catch (BadRecordException e) {
      return Outcome.reject(Rejection.undecodable(e));
    }
  }
}
