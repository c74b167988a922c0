package io.srtl1.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.SolverStatus;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.Stored;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;

class TrackingStageTest {
  private static final TrackingStage USUAL = TrackingStage.of(TrackerSettings.defaults());

  private final StreamsBuilder builder = new StreamsBuilder();
  private final KStream<String, DetectionEvent> events =
      builder.stream("in", Consumed.with(Serdes.String(), RadarSerdes.detections()));
  private final List<String> drops = new ArrayList<>();

  @Test
  void twoStagesInOneTopologyEachHaveTheirOwnSettings() {
    List<TrackEvent> byTime = output(USUAL);
    List<TrackEvent> byRate = output(USUAL.withName("fast").withRate(40));

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      send(driver, IntStream.range(0, 60).toArray());
    }

    assertThat(byTime.get(59).getTracks().get(0).getAngleRateDegPerS()).isCloseTo(2, within(0.1));
    assertThat(byRate.get(59).getTracks().get(0).getAngleRateDegPerS()).isCloseTo(4, within(0.1));
  }

  @Test
  void eventsAreOrderedAndThoseLeftOutAreCounted() {
    List<TrackEvent> tracks = output(USUAL);

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      send(driver, 1, 0, 1, 4, 3);
      DetectionEvent broken = event(2);
      broken.setRangeM(Double.NaN);
      send(driver, broken);
      driver.advanceWallClockTime(Duration.ofSeconds(4));
      assertThat(tracks).hasSize(2);
      driver.advanceWallClockTime(Duration.ofSeconds(1));
      send(driver, 2, 5);
    }

    assertThat(tracks).extracting(TrackEvent::getSequence).containsExactly(0L, 1L, 3L, 4L, 5L);
    assertThat(drops).containsExactly("redelivered", "invalid", "late");
  }

  @Test
  void aSilentSensorLeavesNothingInTheStore() {
    List<TrackEvent> tracks =
        output(USUAL.withTimeouts(Duration.ofSeconds(1), Duration.ofSeconds(9)));

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      send(driver, 0, 1, 3);
      assertThat(stored(driver)).isEqualTo(2);
      driver.advanceWallClockTime(Duration.ofSeconds(8));
      assertThat(stored(driver)).isEqualTo(1);
      driver.advanceWallClockTime(Duration.ofSeconds(1));
      assertThat(stored(driver)).isZero();
      send(driver, 0);
    }

    assertThat(tracks).extracting(TrackEvent::getScan).containsExactly(0L, 1L, 2L, 0L);
  }

  /** A changelog outlives a release. Never change these bytes: add a version instead. */
  @Test
  void anEventThatRelease2LeftWaitingIsTracked() {
    String time = "00000000000003e8" + "02faf080";
    String event = time + "0000000000000001" + "0000000000000007";
    byte[] key = HexFormat.of().parseHex("57" + event + "6d617374");
    String frameAndCounts = "010000000000000009" + "00000001" + "00000002" + "00000001";
    String plot =
        "013fe00000000000003fd0000000000000"
            + "0140080000000000003ff0000000000000"
            + "0140240000000000003fc0000000000000"
            + "01c0000000000000003fe0000000000000"
            + "4034000000000000";
    byte[] value = HexFormat.of().parseHex("01" + event + frameAndCounts + plot);
    List<TrackEvent> tracks = output(USUAL);

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      KeyValueStore<byte[], byte[]> store = driver.getKeyValueStore("tracker");
      store.put(key, value);
      send(driver, 0);

      assertThat(store.get(key)).isNull();
      assertThat(store.get("Smast".getBytes(UTF_8))).isNotNull();
      assertThat(driver.producedTopicNames())
          .anyMatch(topic -> topic.endsWith("-tracker-repartition"))
          .anyMatch(topic -> topic.endsWith("-tracker-changelog"));
    }

    assertThat(tracks).extracting(TrackEvent::getSequence).containsExactly(0L, 1L);
    Point stored =
        new Point(
            new Reading(0.5, 0.25),
            new Reading(3, 1),
            new Reading(10, 0.125),
            new Reading(-2, 0.5),
            20);
    Cell<Point> cell = Stored.decode(value, in -> in.readCell("mast"));
    assertThat(cell)
        .isEqualTo(new Cell<>("mast", event(1).getCapturedAt(), 1, 7, 9L, 1, 2, List.of(stored)));
  }

  @Test
  void cloudsAreOrderedAndTrackedToo() {
    List<TrackEvent> tracks = new ArrayList<>();
    USUAL
        .withDropListener(drops::add)
        .tracksOfClouds(
            builder.stream("points", Consumed.with(Serdes.String(), RadarSerdes.points())))
        .foreach((sensor, scan) -> tracks.add(scan));
    PointCloud broken = SampleTraffic.cloud(40);
    broken.getPoints().get(0).setXM(Float.NaN);

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
      var topic =
          driver.createInputTopic(
              "points", new StringSerializer(), RadarSerdes.points().serializer());
      IntStream.range(0, 40).forEach(i -> topic.pipeInput(SampleTraffic.cloud(i ^ 1)));
      topic.pipeValueList(List.of(SampleTraffic.cloud(39), broken));
    }

    assertThat(tracks).extracting(TrackEvent::getSequence).hasSize(40).isSorted();
    assertThat(tracks.get(39).getTracks()).hasSize(1);
    assertThat(tracks.get(39).getTracks().get(0).getYM()).isCloseTo(5.9, within(0.2));
    assertThat(drops).containsExactly("redelivered", "invalid");
  }

  @Test
  void aSensorMustOutlastTheWait() {
    assertThatThrownBy(() -> USUAL.withTimeouts(Duration.ofSeconds(9), Duration.ofSeconds(1)))
        .hasMessageContaining("longer than");
  }

  private List<TrackEvent> output(TrackingStage stage) {
    List<TrackEvent> output = new ArrayList<>();
    stage
        .withDropListener(drops::add)
        .tracks(events)
        .peek((key, event) -> assertThat(key).isEqualTo("mast"))
        .foreach((key, event) -> output.add(event));
    return output;
  }

  private static int stored(TopologyTestDriver driver) {
    int count = 0;
    try (var entries = driver.getKeyValueStore("tracker").all()) {
      for (; entries.hasNext(); entries.next()) {
        count++;
      }
    }
    return count;
  }

  private static void send(TopologyTestDriver driver, int... sequences) {
    IntStream.of(sequences).forEach(sequence -> send(driver, event(sequence)));
  }

  private static void send(TopologyTestDriver driver, DetectionEvent event) {
    driver
        .createInputTopic("in", new StringSerializer(), RadarSerdes.detections().serializer())
        .pipeInput(event);
  }

  /** Two degrees a second, at 20 events a second. */
  private static DetectionEvent event(int sequence) {
    return DetectionEvent.newBuilder()
        .setEventId("e" + sequence)
        .setSensorId("mast")
        .setSequence(sequence)
        .setCapturedAt(Instant.ofEpochSecond(1000).plusMillis(50L * sequence))
        .setArrayName("line")
        .setDetections(List.of(new DetectedSource(sequence / 10.0, 1.0, 0f, 20f, 0.1f)))
        .setSpectrum(List.of())
        .setNoiseVariance(0.01)
        .setUnexplained(0)
        .setPoorFit(false)
        .setStatus(SolverStatus.CONVERGED)
        .setIterations(1)
        .setArrayFingerprint("")
        .setSettings("")
        .setSettingsFingerprint("")
        .build();
  }
}
