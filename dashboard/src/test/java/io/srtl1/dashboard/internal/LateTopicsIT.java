package io.srtl1.dashboard.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.dashboard.internal.state.Status;
import io.srtl1.dashboard.internal.topics.LagProbe;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Recorder;
import io.srtl1.kafka.internal.Tail;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.processor.internal.support.TrafficProcessor;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.testing.internal.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Readers may start before their topics exist, on a broker that would create them if asked. */
@Timeout(600)
@Tag("slow")
class LateTopicsIT {
  private static final int COUNT = 20;

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster(Map.of("allow.auto.create.topics", "true"));

  @Test
  void readersCreateNoTopicAndMissNoRecord() throws Exception {
    try (Tail<DetectionEvent> tail = new Tail<>(cluster, cluster.detections(), false);
        Recorder recorder =
            new Recorder(cluster, SampleTraffic.arrays(), false, true, () -> false);
        Dashboard dashboard = Dashboard.start(cluster, "group", SampleTraffic.arrays());
        LagProbe lag = new LagProbe(cluster, "group");
        Admin admin = cluster.admin()) {
      Status.Lag waiting =
          new Status.Lag(true, null, "no topic " + cluster.snapshots().name() + " yet");
      await().atMost(Program.PATIENCE).until(() -> lag.measure().equals(waiting));
      assertThat(admin.listTopics().names().get())
          .noneMatch(topic -> topic.startsWith(broker.prefix() + "."));

      SampleTraffic.publish(cluster, 0, COUNT);
      List<DetectionEvent> events = new ArrayList<>();
      try (SnapshotProcessor unused = TrafficProcessor.start(cluster)) {
        tail.follow(COUNT, events::addAll, () -> false);
      }

      assertThat(events).hasSize(COUNT).doesNotHaveDuplicates();
      assertThat(recorder.record(new SampleTraffic.Discard(), COUNT))
          .isEqualTo(new Recorder.Summary(COUNT, 0, COUNT, COUNT, 0, 0, List.of()));
      await().atMost(Program.PATIENCE).until(() -> dashboard.latest().size() == 1);
    }
  }
}
