package io.srtl1.processor.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.output.OutputTopic;
import io.srtl1.processor.internal.output.OutputTopicSet;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@link TrackerTopology}, fitted to a cluster whose topics exist. */
public final class TrackerApplication implements StreamsApplication {
  private static final Logger LOG = LoggerFactory.getLogger(TrackerApplication.class);

  /** A generous cost of one event, which sets how many are polled at once. */
  private static final double EVENT_SECONDS = 1e-3;

  private final Cluster cluster;
  private final List<String> inputs;
  private final StageSettings stage;
  private final Map<String, Object> properties;
  private final OutputTopicSet outputs;

  private TrackerApplication(
      Cluster cluster, List<String> inputs, StageSettings stage, ProcessorSettings settings) {
    this.cluster = cluster;
    this.inputs = inputs;
    this.stage = stage;
    // The application.id of a shared file of properties is the processor's.
    String id =
        settings.applicationId() == null
            ? "srtl1-" + cluster.tracks().name()
            : settings.applicationId();
    properties =
        StreamsProperties.of(
            cluster,
            new ProcessorSettings(id, settings.threads(), settings.exactlyOnce()),
            EVENT_SECONDS);
    Short replicas = cluster.settings().replicationFactor();
    if (replicas != null) {
      properties.put("replication.factor", (int) replicas);
    }
    outputs = new OutputTopicSet(cluster, properties, cluster.tracks().name());
  }

  /** Creates missing topics and starts. The tracker is ready a moment later. */
  public static StreamsRunner start(
      Cluster cluster, StageSettings given, ProcessorSettings settings) throws IOException {
    cluster.settings().topics().checkTracks();
    // With a count of their own, the tracker's topics outlast a change of the input's.
    StageSettings stage = given.withPartitions(cluster.settings().partitions());
    cluster.prepare(cluster.detections().name(), cluster.tracks().name());
    List<String> inputs = inputs(cluster);
    LOG.info("Tracker {}", stage.scans());
    return StreamsRunner.start(
        cluster, cluster.make(() -> new TrackerApplication(cluster, inputs, stage, settings)));
  }

  /** Streams stops if it cannot read an input, so the point topic is tried beforehand. */
  private static List<String> inputs(Cluster cluster) throws IOException {
    try {
      cluster.prepareToReadPoints();
      LOG.info("Point clouds are read from {}.", cluster.points().name());
      return List.of(cluster.detections().name(), cluster.points().name());
    } catch (InterruptedIOException stopped) {
      throw stopped;
    } catch (IOException | InvalidInputException e) {
      LOG.info("{} So point clouds are left out until the next start.", e.getMessage());
      return List.of(cluster.detections().name());
    }
  }

  @Override
  public List<String> inputs() {
    return inputs;
  }

  @Override
  public List<String> outputs() {
    return List.of(cluster.tracks().name());
  }

  @Override
  public Map<String, Object> properties() {
    return properties;
  }

  @Override
  public Topology topology(RegistryGate gate, ProgramMetrics metrics) {
    OutputTopic tracks = outputs.get(cluster.tracks().name());
    return new TrackerTopology(cluster, tracks, gate, new TrackerMetrics(metrics))
        .build(inputs, stage);
  }

  @Override
  public boolean hasAdapted() {
    return outputs.hasAdapted();
  }
}
