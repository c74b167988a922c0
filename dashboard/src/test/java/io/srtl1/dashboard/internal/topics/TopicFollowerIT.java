package io.srtl1.dashboard.internal.topics;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.Settings;
import io.srtl1.dashboard.internal.state.KnownArrays;
import io.srtl1.dashboard.internal.state.Monitor;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The dashboard's reader on a real broker, polled by hand. */
class TopicFollowerIT {
  private final Cluster cluster = TestBroker.fresh().cluster();
  private final Monitor monitor = new Monitor(new KnownArrays(List.of()), 0);
  private final DetectionEvent event =
      new Detector(List.of(BuiltInArray.get()), Settings.defaults())
          .newSolver()
          .detect(
              Snapshot.newBuilder()
                  .setSensorId("a")
                  .setSequence(0)
                  .setCapturedAt(Instant.EPOCH)
                  .setIq(Iq.toList(new float[60]))
                  .build());
  private TopicFollower follower;

  @BeforeEach
  void start() throws IOException {
    cluster.prepare(cluster.detections().name(), cluster.truth().name(), cluster.deadLetters());
    follower = new TopicFollower(cluster, monitor);
  }

  @AfterEach
  void stop() {
    follower.close();
  }

  @Test
  void strangersAndTombstonesAmongTheEventsArePassedOver() {
    publish(Stream.of(new byte[] {1, 2, 3}, null, event(7)));
    eventually(
        () -> {
          follower.poll();
          assertThat(latestSequence()).isEqualTo(7);
        });
  }

  @Test
  @Tag("slow")
  void farBehindItJumpsToTheNewestAndCallsNothingMissing() {
    publish(LongStream.range(0, 110_000).mapToObj(this::event));
    eventually(
        () -> {
          follower.poll();
          assertThat(monitor.tick(0).skipped()).isBetween(100_000L, 110_000L);
        });
    eventually(
        () -> {
          publish(Stream.of(event(110_000)));
          follower.poll();
          assertThat(latestSequence()).isEqualTo(110_000);
        });
    monitor.tick(0);
    assertThat(monitor.tick(0).missing()).isZero();
  }

  private long latestSequence() {
    return monitor.latest("a").map(latest -> latest.event().getSequence()).orElse(-1L);
  }

  private byte[] event(long sequence) {
    event.setSequence(sequence);
    return cluster.detections().encode(event);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // closing the producer waits for them all
  private void publish(Stream<byte[]> values) {
    try (var producer = cluster.producer()) {
      values.forEach(
          value ->
              producer.send(new ProducerRecord<>(cluster.detections().name(), 0, null, value)));
    }
  }
}
