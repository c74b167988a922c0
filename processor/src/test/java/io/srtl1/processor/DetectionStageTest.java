package io.srtl1.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import io.srtl1.testing.internal.Program;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

class DetectionStageTest {
  private static final Detector FOUR = detector(0, 1, 2, 3);
  private static final Detector THREE = detector(0, 1, 2);
  private static final Snapshot WAVE =
      new Snapshot(
          "north",
          7L,
          Instant.EPOCH,
          List.of(1f, 0f, 0f, -1f, -1f, 0f, 0f, 1f),
          null,
          null,
          null,
          null,
          null);

  private final StreamsBuilder builder = new StreamsBuilder();
  private final KStream<String, Snapshot> snapshots =
      builder.stream("in", Consumed.with(Serdes.String(), RadarSerdes.snapshots()));

  @Test
  void twoStagesInOneTopologyEachGiveTheirOwnOutcome() {
    List<Object> fits = outcomes(DetectionStage.of(snapshots, FOUR));
    List<Object> doesNotFit = outcomes(DetectionStage.of(snapshots, THREE));

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      input(driver).pipeInput("key", WAVE);
      input(driver).pipeInput("key", (Snapshot) null);
    }

    assertThat(fits).containsExactly(FOUR.newSolver().detect(WAVE));
    assertThat(doesNotFit)
        .singleElement()
        .isInstanceOfSatisfying(
            RejectedSnapshot.class,
            rejected -> {
              assertThat(rejected.snapshot()).isEqualTo(WAVE);
              assertThat(rejected.reason()).isEqualTo("wrong-length");
              assertThat(rejected.detail()).endsWith(".");
            });
  }

  @Test
  void anEventKeepsTheKeyTimestampAndHeaders() {
    var events = RadarSerdes.detections();
    DetectionStage.of(snapshots, FOUR).events().to("out", Produced.with(Serdes.String(), events));
    Headers headers = new RecordHeaders().add("trace", new byte[] {1});

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      input(driver).pipeInput(new TestRecord<>("key", WAVE, headers, 12L));

      assertThat(
              driver
                  .createOutputTopic("out", Serdes.String().deserializer(), events.deserializer())
                  .readRecord())
          .isEqualTo(new TestRecord<>("key", FOUR.newSolver().detect(WAVE), headers, 12L));
    }
  }

  @Test
  void groupingItsEventsNeedsNoRepartition() {
    DetectionStage.of(snapshots, FOUR)
        .events()
        .groupByKey()
        .count(Materialized.as(Stores.inMemoryKeyValueStore("counts")));

    assertThat(builder.build().describe().subtopologies()).hasSize(1);
  }

  @Test
  void aBugInTheSolverIsLoggedOnceWithItsStackTraceAndThenCounted() {
    String log = Program.java(SolverWithABug.class).finish().ok();

    assertThat(log)
        .containsOnlyOnce("which is a bug")
        .containsOnlyOnce("at io.srtl1.detector.SnapshotSolver.detect")
        .containsOnlyOnce("has failed 10 times with java.lang.IllegalStateException")
        .containsOnlyOnce("has failed")
        .endsWith("solver-error\n".repeat(12) + "wrong-length\n");
  }

  /** Twelve snapshots throw as they are solved, and a last one is merely too short. */
  static final class SolverWithABug {
    public static void main(String[] args) {
      Snapshot throwing =
          new Snapshot("north", 7L, Instant.EPOCH, List.of(), null, null, null, null, null) {
            @Override
            public List<Float> getIq() {
              throw new IllegalStateException("at " + System.nanoTime());
            }
          };
      DetectionStageTest test = new DetectionStageTest();
      KStream<String, Snapshot> snapshots =
          test.snapshots.mapValues((key, snapshot) -> key.equals("bug") ? throwing : snapshot);
      List<Object> rejections = outcomes(DetectionStage.of(snapshots, THREE));
      try (TopologyTestDriver driver = new TopologyTestDriver(test.builder.build())) {
        for (int n = 0; n <= 12; n++) {
          input(driver).pipeInput(n < 12 ? "bug" : "short", WAVE);
        }
      }
      rejections.forEach(rejected -> System.out.println(((RejectedSnapshot) rejected).reason()));
    }
  }

  private static List<Object> outcomes(DetectionStage<String> stage) {
    List<Object> all = new ArrayList<>();
    stage.events().foreach((key, event) -> all.add(event));
    stage.rejections().foreach((key, rejected) -> all.add(rejected));
    return all;
  }

  private static TestInputTopic<String, Snapshot> input(TopologyTestDriver driver) {
    return driver.createInputTopic(
        "in", Serdes.String().serializer(), RadarSerdes.snapshots().serializer());
  }

  private static Detector detector(double... positions) {
    return new Detector(
        List.of(AntennaArray.builder("line").positions(positions).build()), Settings.defaults());
  }
}
