package io.srtl1.processor.internal;

import io.srtl1.kafka.internal.Topic;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.internal.Text;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the records of the two output topics, and counts them. Thread-safe. */
final class Outputs {
  private static final Logger LOG = LoggerFactory.getLogger(Outputs.class);

  private final Topic<DetectionEvent> detections;
  private final RecordLimits limits;
  private final RegistryGate gate;
  private final ProcessorMetrics metrics;

  Outputs(
      Topic<DetectionEvent> detections,
      RecordLimits limits,
      RegistryGate gate,
      ProcessorMetrics metrics) {
    this.detections = detections;
    this.limits = limits;
    this.gate = gate;
    this.metrics = metrics;
  }

  /** The event's record, unless it is too large for its topic. */
  Outcome<Record<byte[], byte[]>, Rejection> event(Input input, DetectionEvent event) {
    long solveNanos = System.nanoTime() - input.decodedNanos();
    Record<byte[], byte[]> output = input.output(gate.pass(() -> detections.encode(event)));
    int bytes = output.value().length + (output.key() == null ? 0 : output.key().length);
    if (bytes > limits.eventBytes()) {
      return Outcome.reject(
          Rejection.tooLarge("The event with its key", bytes, limits.eventBytes()));
    }
    metrics.solved(event, solveNanos);
    if (input.record().timestamp() != RadarTopology.NO_TIMESTAMP) {
      metrics.delayed(System.currentTimeMillis() - input.record().timestamp());
    }
    return Outcome.pass(output);
  }

  Record<byte[], byte[]> deadLetter(Input input, Rejection why) {
    long count = metrics.deadLetter(why.reason());
    if (isPowerOfTen(count)) {
      LOG.warn(
          "Dead letter ({}, number {}) from partition {}, offset {}: {}",
          why.reason(),
          count,
          input.origin().partition(),
          input.origin().offset(),
          Text.printable(why.detail()));
    }
    return why.deadLetter(input.output(input.record().value()), limits.deadLetterBytes());
  }

  private static boolean isPowerOfTen(long count) {
    return Math.log10((double) count) % 1 == 0;
  }
}
