package io.srtl1.processor.internal;

import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.metrics.Metrics;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;

/**
 * The stateless topology. Values stay bytes at its edges, so a dead letter can keep the original.
 *
 * <pre>
 * snapshots --- solve --- detections
 *                     \-- dead-letters
 * </pre>
 */
final class RadarTopology {
  static final String SNAPSHOTS = "snapshots";
  static final String SOLVE = "solve";
  static final String DETECTIONS = "detections";
  static final String DEAD_LETTERS = "dead-letters";

  /** Stands for a Kafka timestamp of -1, on which Streams would fail or drop the record. */
  static final long NO_TIMESTAMP = 0;

  private RadarTopology() {}

  static Topology of(
      Cluster cluster, Detector detector, RecordLimits limits, RegistryGate gate, Metrics metrics) {
    ThreadLocal<SnapshotSolver> solvers = ThreadLocal.withInitial(detector::newSolver);
    TimestampExtractor time = (record, previous) -> Math.max(NO_TIMESTAMP, record.timestamp());
    ByteArrayDeserializer in = new ByteArrayDeserializer();
    ByteArraySerializer out = new ByteArraySerializer();
    return new Topology()
        .addSource((AutoOffsetReset) null, SNAPSHOTS, time, in, in, cluster.snapshots().name())
        .addProcessor(
            SOLVE, () -> new SolveStep(cluster, solvers, limits, gate, metrics), SNAPSHOTS)
        .addSink(DETECTIONS, cluster.detections().name(), out, out, SOLVE)
        .addSink(DEAD_LETTERS, cluster.deadLetters(), out, out, SOLVE);
  }
}
