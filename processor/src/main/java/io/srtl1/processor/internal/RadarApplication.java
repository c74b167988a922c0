package io.srtl1.processor.internal;

import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.output.OutputTopicSet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.Topology;

/** {@link RadarTopology}, fitted to a cluster whose topics exist. */
final class RadarApplication implements StreamsApplication {
  private final Cluster cluster;
  private final Detector detector;
  private final LiveArrays arrays;
  private final Map<String, Object> properties;
  private final OutputTopicSet topics;

  RadarApplication(
      Cluster cluster, Detector detector, ProcessorSettings settings, LiveArrays arrays) {
    this.arrays = arrays;
    this.cluster = cluster;
    this.detector = detector;
    properties = StreamsProperties.of(cluster, detector, settings);
    topics =
        new OutputTopicSet(cluster, properties, cluster.detections().name(), cluster.deadLetters());
  }

  @Override
  public List<String> inputs() {
    return List.of(cluster.snapshots().name());
  }

  @Override
  public List<String> outputs() {
    return List.of(cluster.detections().name(), cluster.deadLetters());
  }

  @Override
  public Map<String, Object> properties() {
    return properties;
  }

  @Override
  public Topology topology(RegistryGate gate, ProgramMetrics metrics) {
    ProcessorMetrics counts = new ProcessorMetrics(metrics);
    OutputEncoder outputs =
        new OutputEncoder(
            cluster,
            topics.get(cluster.detections().name()),
            topics.get(cluster.deadLetters()),
            gate,
            counts);
    arrays.declare(metrics);
    return RadarTopology.of(
        cluster.snapshots().name(),
        () -> new DecodeStep(cluster.snapshots(), arrays, gate, counts),
        detector,
        outputs);
  }

  @Override
  public boolean waitsForBroker() {
    return arrays.isBehind();
  }

  @Override
  public boolean hasAdapted() {
    return topics.hasAdapted();
  }
}
