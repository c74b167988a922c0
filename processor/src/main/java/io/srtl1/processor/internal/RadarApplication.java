package io.srtl1.processor.internal;

import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** {@link RadarTopology}, fitted to a cluster whose topics exist. */
final class RadarApplication implements StreamsApplication {
  private final Cluster cluster;
  private final Detector detector;
  private final Map<String, Object> properties;
  private final RecordLimits limits;

  RadarApplication(Cluster cluster, Detector detector, ProcessorSettings settings) {
    this.cluster = cluster;
    this.detector = detector;
    properties = StreamsProperties.of(cluster, detector, settings);
    StreamsConfig wanted = new StreamsConfig(properties);
    try (Admin admin = cluster.admin()) {
      limits = RecordLimits.of(admin, cluster, wanted);
    }
    properties.put("producer.batch.size", (int) limits.batchBytes(wanted));
  }

  @Override
  public String input() {
    return cluster.snapshots().name();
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
  public Topology topology(RegistryGate gate, Metrics metrics) {
    return RadarTopology.of(cluster, detector, limits, gate, new ProcessorMetrics(metrics));
  }
}
