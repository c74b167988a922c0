package io.srtl1.dashboard.internal;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.dashboard.internal.Recalibration.Stage;
import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Recalibration from a real topic, with no page. The simulator sends no truth here. */
@Tag("slow")
class RecalibratorIT {
  private static final Instant VALID_FROM = Instant.parse("2030-01-01T00:00:00Z");
  private static final int ENOUGH = 400;

  private final Cluster cluster = TestBroker.fresh().cluster();
  private final Simulator simulator =
      new Simulator(ImperfectAntenna.BUILT_IN, Scenario.RANDOM, 3, 2, new Controls(40, 2, 0.001));
  private final List<AntennaArray> published = new CopyOnWriteArrayList<>();
  private Instant clock = Instant.now().minusSeconds(600);
  private volatile Instant changedAt = clock;
  private final Recalibrator recalibrator =
      new Recalibrator(
          cluster,
          simulator.array(),
          () -> changedAt,
          array -> {
            published.add(array);
            return VALID_FROM;
          });

  @AfterEach
  void stop() {
    recalibrator.close();
  }

  @Test
  void itLearnsADriftAndThenItsEnd() throws IOException {
    AntennaArray inUse = simulator.array();
    for (int driftDeg : new int[] {30, 0}) {
      drift(driftDeg);
      send(ENOUGH + 100);
      assertThat(unexplained(inUse)).isGreaterThan(0.1);
      published.clear();

      recalibrator.start();
      recalibrator.start();

      Recalibration end = awaitStage(Stage.PUBLISHED);
      assertThat(end.text()).matches("Unexplained: \\d\\d\\.\\d+% .* before, and 0\\.\\d+% after.");
      assertThat(end.validFrom()).isEqualTo(VALID_FROM.toEpochMilli());
      assertThat(published).hasSize(1);
      inUse = published.get(0);
      assertThat(inUse.name()).isEqualTo(simulator.array().name());
      assertThat(unexplained(inUse)).isLessThan(0.01);
    }
  }

  @Test
  void itCountsOnlySnapshotsSinceTheLastChangeAndThinsAFastStream() throws IOException {
    send(ENOUGH);
    drift(20);
    send(60);
    recalibrator.start();
    eventually(() -> assertThat(recalibrator.state().text()).endsWith(" 60 of 400."));

    drift(30);
    send(ENOUGH, 1);
    eventually(() -> assertThat(recalibrator.state().text()).matches(".* 1[678] of 400."));
    assertThat(published).isEmpty();
  }

  @Test
  void anExactArrayIsNotPublishedAgain() throws IOException {
    send(ENOUGH);
    recalibrator.start();

    assertThat(awaitStage(Stage.UNCHANGED).text()).contains("no clear gain");
    assertThat(published).isEmpty();
  }

  @Test
  void noiseIsRefusedWithTheReason() throws IOException {
    simulator.setControls(new Controls(40, 0, 0.001));
    send(ENOUGH);
    recalibrator.start();

    assertThat(awaitStage(Stage.FAILED).text()).startsWith("Refused.").contains("noise alone");
    assertThat(published).isEmpty();
  }

  private void drift(double phaseDeg) {
    simulator.setDrift(phaseDeg);
    changedAt = clock;
  }

  private void send(int count) throws IOException {
    send(count, 25);
  }

  private void send(int count, int stepMs) throws IOException {
    cluster.prepare(cluster.snapshots().name());
    try (Sender sender = new Sender(cluster, () -> false)) {
      for (int n = 0; n < count; n++) {
        clock = clock.plusMillis(stepMs);
        Simulator.SnapshotWithTruth sample = simulator.next(clock);
        sender.send(cluster.snapshots(), sample.key(), sample.snapshot());
      }
      sender.flush();
    }
  }

  private Recalibration awaitStage(Stage expected) {
    eventually(
        () -> assertThat(recalibrator.state().stage()).isNotIn(Stage.COLLECTING, Stage.LEARNING));
    Recalibration end = recalibrator.state();
    assertThat(end.stage()).as(end.text()).isEqualTo(expected);
    return end;
  }

  /** The mean share that this array leaves of new snapshots. */
  private double unexplained(AntennaArray array) {
    SnapshotSolver solver = new Detector(List.of(array), Settings.defaults()).newSolver();
    return Stream.generate(() -> solver.detect(simulator.next(clock).snapshot()))
        .limit(40)
        .mapToDouble(event -> event.getUnexplained())
        .average()
        .orElseThrow();
  }
}
