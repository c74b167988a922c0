package io.srtl1.processor.internal;

import io.srtl1.detector.SnapshotSolver;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.processor.internal.metrics.Metrics;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.Text;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each record of one partition its one outcome: an event, a dead letter or a skip. */
final class SolveStep extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(SolveStep.class);
  private static final long OLDEST_TIMESTAMP_MS = Duration.ofDays(1).toMillis();

  private final Cluster cluster;
  private final ThreadLocal<SnapshotSolver> solvers;
  private final RecordLimits limits;
  private final RegistryGate gate;
  private final Metrics metrics;
  private final SkippedSequences gaps = new SkippedSequences();

  SolveStep(
      Cluster cluster,
      ThreadLocal<SnapshotSolver> solvers,
      RecordLimits limits,
      RegistryGate gate,
      Metrics metrics) {
    this.cluster = cluster;
    this.solvers = solvers;
    this.limits = limits;
    this.gate = gate;
    this.metrics = metrics;
  }

  @Override
  public void process(Record<byte[], byte[]> input) {
    byte[] value = input.value();
    if (value == null) {
      metrics.tombstone();
    } else if (value.length > RecordLimits.SNAPSHOT_BYTES) {
      reject(input, Rejection.tooLarge("The value", value.length, RecordLimits.SNAPSHOT_BYTES));
    } else {
      decode(input);
    }
  }

  private void decode(Record<byte[], byte[]> input) {
    Snapshot snapshot;
    try {
      snapshot = gate.pass(() -> cluster.snapshots().decode(input.value()));
    } catch (BadRecordException e) {
      reject(input, Rejection.undecodable(e));
      return;
    }
    metrics.missing(gaps.missingBefore(input.key(), snapshot));
    solve(input, snapshot);
  }

  private void solve(Record<byte[], byte[]> input, Snapshot snapshot) {
    long start = System.nanoTime();
    DetectionEvent event;
    try {
      event = solvers.get().detect(snapshot);
    } catch (RuntimeException e) {
      reject(input, Rejection.unsolvable(e));
      return;
    }
    publish(input, event, System.nanoTime() - start);
  }

  private void publish(Record<byte[], byte[]> input, DetectionEvent event, long solveNanos) {
    byte[] value = gate.pass(() -> cluster.detections().encode(event));
    int bytes = value.length + (input.key() == null ? 0 : input.key().length);
    if (bytes > limits.eventBytes()) {
      reject(input, Rejection.tooLarge("The event with its key", bytes, limits.eventBytes()));
      return;
    }
    context().forward(output(input, value), RadarTopology.DETECTIONS);
    metrics.solved(event, solveNanos);
    if (input.timestamp() != RadarTopology.NO_TIMESTAMP) {
      metrics.delayed(System.currentTimeMillis() - input.timestamp());
    }
  }

  private void reject(Record<byte[], byte[]> input, Rejection why) {
    Record<byte[], byte[]> original = output(input, input.value());
    context()
        .forward(why.deadLetter(original, limits.deadLetterBytes()), RadarTopology.DEAD_LETTERS);
    long count = metrics.deadLetter(why.reason());
    if (isPowerOfTen(count)) {
      RecordMetadata source = context().recordMetadata().orElseThrow();
      LOG.warn(
          "Dead letter ({}, number {}) from partition {}, offset {}: {}",
          why.reason(),
          count,
          source.partition(),
          source.offset(),
          Text.printable(why.detail()));
    }
  }

  private Record<byte[], byte[]> output(Record<byte[], byte[]> input, byte[] value) {
    RecordMetadata source = context().recordMetadata().orElseThrow();
    Record<byte[], byte[]> output = new Record<>(input.key(), value, timestamp(input));
    new Origin(source.partition(), source.offset()).write(output.headers());
    return output;
  }

  /** The input's, unless retention might delete so old a record, or the broker refuse it. */
  private static long timestamp(Record<byte[], byte[]> input) {
    long now = System.currentTimeMillis();
    long age = now - input.timestamp();
    return age >= 0 && age <= OLDEST_TIMESTAMP_MS ? input.timestamp() : now;
  }

  private static boolean isPowerOfTen(long count) {
    return Math.log10((double) count) % 1 == 0;
  }
}
