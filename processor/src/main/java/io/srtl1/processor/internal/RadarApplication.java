package io.srtl1.processor.internal;

import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TopicSettings;
import io.srtl1.processor.internal.output.OutputTopic;
import io.srtl1.processor.internal.output.RefusalHandler;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** {@link RadarTopology}, fitted to a cluster whose topics exist. */
final class RadarApplication implements StreamsApplication {
  private static final int LOOKS = 40;
  private static final Duration LOOK_PAUSE = Duration.ofMillis(50);

  private final Cluster cluster;
  private final Detector detector;
  private final LiveArrays arrays;
  private final Map<String, Object> properties;
  private final OutputTopic detections;
  private final OutputTopic deadLetters;

  RadarApplication(
      Cluster cluster, Detector detector, ProcessorSettings settings, LiveArrays arrays) {
    this.arrays = arrays;
    this.cluster = cluster;
    this.detector = detector;
    properties = StreamsProperties.of(cluster, detector, settings);
    Map<String, Object> producer = new StreamsConfig(properties).getProducerConfigs("");
    long sendable =
        Math.min(number(producer, "max.request.size"), number(producer, "buffer.memory"));
    detections = output(cluster, cluster.detections().name(), sendable);
    deadLetters = output(cluster, cluster.deadLetters(), sendable);
    RefusalHandler.install(properties, detections, deadLetters);
    // A topic's limit is on a whole batch, so larger batches would have to be split and resent.
    int smallest = Math.min(detections.payloadBytes(), deadLetters.payloadBytes());
    properties.put("producer.batch.size", (int) Math.min(number(producer, "batch.size"), smallest));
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
    ProcessorMetrics counts = new ProcessorMetrics(metrics);
    Outputs outputs = new Outputs(cluster, detections, deadLetters, gate, counts);
    arrays.declare(metrics);
    return RadarTopology.of(
        input(),
        () -> new DecodeStep(cluster.snapshots(), arrays, gate, counts),
        detector,
        outputs);
  }

  @Override
  public boolean waitsForBroker() {
    return arrays.isBehind();
  }

  /** The records of a refused batch fail in turn, and the one at fault may be yet to come. */
  @Override
  public boolean hasAdapted() {
    for (int looks = 0; looks < LOOKS; looks++) {
      if (detections.hasJustRefused() || deadLetters.hasJustRefused()) {
        return true;
      }
      LockSupport.parkNanos(LOOK_PAUSE.toNanos());
    }
    return false;
  }

  private static OutputTopic output(Cluster cluster, String topic, long sendableBytes) {
    Supplier<TopicSettings> reader =
        () -> {
          try (Admin admin = cluster.admin()) {
            return TopicSettings.read(admin, topic);
          }
        };
    return new OutputTopic(topic, reader, sendableBytes, InstantSource.system());
  }

  private static long number(Map<String, Object> properties, String name) {
    return Long.parseLong(String.valueOf(properties.get(name)).strip());
  }
}
