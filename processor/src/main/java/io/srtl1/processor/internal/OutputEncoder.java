package io.srtl1.processor.internal;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.output.OutputTopic;
import io.srtl1.processor.internal.output.TopicRules;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.internal.Text;
import java.util.List;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes records that the two output topics will take, and counts them. Thread-safe. */
final class OutputEncoder {
  private static final Logger LOG = LoggerFactory.getLogger(OutputEncoder.class);

  private final Cluster cluster;
  private final OutputTopic detections;
  private final OutputTopic deadLetters;
  private final RegistryGate gate;
  private final ProcessorMetrics metrics;

  OutputEncoder(
      Cluster cluster,
      OutputTopic detections,
      OutputTopic deadLetters,
      RegistryGate gate,
      ProcessorMetrics metrics) {
    this.cluster = cluster;
    this.detections = detections;
    this.deadLetters = deadLetters;
    this.gate = gate;
    this.metrics = metrics;
  }

  String eventTopic() {
    return cluster.detections().name();
  }

  String deadLetterTopic() {
    return cluster.deadLetters();
  }

  /** The event's record, unless it is too large for its topic. */
  Outcome<Record<byte[], byte[]>, Rejection> event(InputRecord input, DetectionEvent event) {
    long solveNanos = System.nanoTime() - input.decodedNanos();
    byte[] value = gate.pass(() -> cluster.detections().encode(event));
    TopicRules rules = detections.rulesFor(input.keyBytes() + value.length);
    Record<byte[], byte[]> output = input.output(value, rules, event::getEventId);
    int bytes = value.length + (output.key() == null ? 0 : output.key().length);
    if (bytes > rules.payloadBytes()) {
      return Outcome.reject(
          Rejection.tooLarge("The event with its key", bytes, rules.payloadBytes()));
    }
    metrics.solved(event, solveNanos);
    if (input.record().timestamp() != RadarTopology.NO_TIMESTAMP) {
      metrics.delayed(System.currentTimeMillis() - input.record().timestamp());
    }
    return Outcome.pass(output);
  }

  /** The dead letter, or none if its topic has no room even for the headers. */
  List<Record<byte[], byte[]>> deadLetter(InputRecord input, Rejection why) {
    byte[] value = input.record().value();
    TopicRules rules =
        deadLetters.rulesFor(input.keyBytes() + value.length + why.detail().length());
    String place =
        cluster.snapshots().name()
            + "-"
            + input.origin().partition()
            + "@"
            + input.origin().offset();
    if (rules.payloadBytes() < 0) {
      metrics.unwritten();
      LOG.error(
          "The topic {} is too small for any dead letter. {} is rejected ({}): {}",
          deadLetters.name(),
          place,
          why.reason(),
          Text.printable(why.detail()));
      return List.of();
    }
    long count = metrics.deadLetter(why.reason());
    if (SolverBugLog.isPowerOfTen(count)) {
      LOG.warn(
          "Dead letter ({}, number {}) from partition {}, offset {}: {}",
          why.reason(),
          count,
          input.origin().partition(),
          input.origin().offset(),
          Text.printable(why.detail()));
    }
    return List.of(why.deadLetter(input.copy(rules, () -> place), rules.payloadBytes()));
  }
}
