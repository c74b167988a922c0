package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.simulator.internal.BuiltInArray;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Processors that are killed or frozen just as an array changes. */
@Tag("slow")
class ArrayChangeFaultIT {
  @Test
  void everySnapshotHasOneEventFromTheArrayOfItsTime() throws Exception {
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster();
    Object[] args = {"--live-arrays", "--exactly-once", "--threads", 1};
    try (Feed feed = new Feed(cluster);
        var killed = new ProcessorProgram(broker, args);
        var frozen = new ProcessorProgram(broker, args)) {
      feed.captureAtPresent();
      killed.awaitPartitions(3);
      frozen.awaitPartitions(3);
      feed.flow(Faults.RATE);
      killed.awaitSolved(Faults.SNAPSHOTS / 10);

      Version second = ArrayPublisher.publish(cluster, Feed.recalibrated(1), null);
      awaitTime(second.validFrom().plusMillis(50));
      killed.close();

      try (var restarted = new ProcessorProgram(broker, args)) {
        restarted.awaitPartitions(3);
        restarted.awaitSolved(Faults.SNAPSHOTS / 10);

        // It wakes to snapshots that need a version which it has not heard of.
        frozen.signal("STOP");
        Version third = ArrayPublisher.publish(cluster, Feed.recalibrated(2), null);
        awaitTime(third.validFrom().plusMillis(500));
        frozen.signal("CONT");
        frozen.awaitSolved(Faults.SNAPSHOTS / 10);
        feed.finish(Faults.SNAPSHOTS);

        Audit audit =
            Audit.of(
                cluster,
                time ->
                    time.isBefore(second.validFrom())
                        ? BuiltInArray.get()
                        : time.isBefore(third.validFrom()) ? second.array() : third.array());
        System.out.println("Array changes: " + audit);
        long hundreds = feed.sent() / 100;
        assertThat(audit).isEqualTo(new Audit(feed.sent(), 2 * hundreds, hundreds, 0));
        assertThat(
                Audit.readAll(cluster, cluster.detections().name()).stream()
                    .map(event -> cluster.detections().decode(event.value()).getArrayFingerprint())
                    .distinct())
            .hasSize(3);
      }
    }
  }

  private static void awaitTime(Instant time) throws InterruptedException {
    Thread.sleep(Math.max(0, Duration.between(Instant.now(), time).toMillis()));
  }
}
