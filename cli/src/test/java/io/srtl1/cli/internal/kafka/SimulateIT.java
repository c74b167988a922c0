package io.srtl1.cli.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Publisher;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class SimulateIT {
  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();

  @Test
  void eachSensorKeepsItsOrderAndEachSnapshotHasItsTruth() throws IOException {
    broker.srtl1("simulate", "--count", 90, "--sensors", 3, "--rate", "max").finish().ok();

    var bySensor =
        SampleTraffic.read(cluster, cluster.snapshots().name(), 90).stream()
            .collect(groupingBy(record -> new String(record.key(), UTF_8)));
    assertThat(bySensor).containsOnlyKeys("sim-1", "sim-2", "sim-3");
    List<String> snapshots = new ArrayList<>();
    bySensor.forEach(
        (key, records) -> {
          List<Snapshot> own = records.stream().map(this::snapshot).toList();
          assertThat(own)
              .map(Snapshot::getSequence)
              .isEqualTo(LongStream.range(0, 30).boxed().toList());
          own.forEach(s -> snapshots.add(key + s.getSequence() + s.getCapturedAt()));
        });
    assertThat(SampleTraffic.read(cluster, cluster.truth().name(), 90))
        .map(this::truth)
        .map(t -> t.getSensorId() + t.getSequence() + t.getCapturedAt())
        .containsExactlyInAnyOrderElementsOf(snapshots);
  }

  @Test
  void aSpreadSensorFillsEveryPartitionAndSigtermLosesNothing() throws IOException {
    try (Program simulate = broker.srtl1("simulate", "--spread", "--rate", 500)) {
      SampleTraffic.read(cluster, cluster.snapshots().name(), 100);
      Program.Result ended = simulate.terminate();
      ended.ok();
      int published = Integer.parseInt(ended.err().replaceAll("(?s).*Published (\\d+).*", "$1"));
      var records = SampleTraffic.read(cluster, cluster.snapshots().name(), published);
      assertThat(records).hasSize(published);
      assertThat(records.stream().map(ConsumerRecord::partition).distinct()).hasSize(6);
    }
  }

  @Test
  void theRateIsNeverExceeded() throws IOException {
    cluster.prepare(cluster.snapshots().name(), cluster.truth().name());
    long start = System.nanoTime();
    assertThat(new Publisher(cluster, simulator(new Controls(50, 1, 0.01))).run(41)).isEqualTo(41);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(800));
  }

  @Test
  void newControlsEndEvenALongWait() throws Exception {
    Simulator simulator = simulator(new Controls(0.001, 1, 0.01));
    Publisher publisher = new Publisher(cluster, simulator);
    FutureTask<Long> run = new FutureTask<>(() -> publisher.run(5));
    new Thread(run).start();
    try {
      assertThat(SampleTraffic.read(cluster, cluster.truth().name(), 1)).hasSize(1);
      simulator.setControls(new Controls(1000, 4, 0.5));
      assertThat(SampleTraffic.read(cluster, cluster.truth().name(), 5))
          .map(this::truth)
          .map(truth -> truth.getSources().size() + " in " + truth.getNoiseVariance())
          .containsExactly("1 in 0.01", "4 in 0.5", "4 in 0.5", "4 in 0.5", "4 in 0.5");
    } finally {
      publisher.stop();
    }
    assertThat(run.get()).isEqualTo(5);
  }

  private static Simulator simulator(Controls controls) {
    return new Simulator(ImperfectAntenna.BUILT_IN, Scenario.RANDOM, 1, 1, controls);
  }

  private Snapshot snapshot(ConsumerRecord<byte[], byte[]> record) {
    return cluster.snapshots().decode(record.value());
  }

  private Truth truth(ConsumerRecord<byte[], byte[]> record) {
    return cluster.truth().decode(record.value());
  }
}
