package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Parameter;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Limits;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.TopicSettings;
import io.srtl1.processor.internal.output.OutputTopic;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The topology without a broker. */
class RadarTopologyTest {
  private static final Cluster CLUSTER = Cluster.at("localhost:1");
  private static final byte[] KEY = "north".getBytes(UTF_8);
  private static final double NOISE_VARIANCE = 1e-4;
  private static final Detector DETECTOR =
      new Detector(
          List.of(line("long", 24), line("short", 8)),
          Settings.defaults().with(Parameter.NOISE_FLOOR, NOISE_VARIANCE));

  private final ProgramMetrics metrics = new ProgramMetrics();
  private final TopologyTestDriver driver = new TopologyTestDriver(topology(metrics));
  private final TestInputTopic<byte[], byte[]> input =
      driver.createInputTopic(
          CLUSTER.snapshots().name(), new ByteArraySerializer(), new ByteArraySerializer());

  @AfterEach
  void close() {
    driver.close();
  }

  static Stream<Arguments> poisonPills() {
    byte[] good = bytes(snapshot(0));
    Snapshot nan = snapshot(0);
    nan.getIq().set(3, Float.NaN);
    Snapshot wordy = snapshot(0);
    wordy.setSensorId("x".repeat(257));
    return Stream.of(
        Arguments.of("json-text", "{\"iq\": [1, 0]}".getBytes(UTF_8)),
        Arguments.of("bare-avro", Arrays.copyOfRange(good, 10, good.length)),
        Arguments.of("empty", new byte[0]),
        Arguments.of("not-finite", bytes(nan)),
        Arguments.of("wrong-length", bytes(snapshot(0, "long", 23, 0, 0))),
        Arguments.of("unknown-array", bytes(snapshot(0, "other", 24, 0, 0))),
        Arguments.of("too-large", bytes(wordy)),
        Arguments.of("too-large", Arrays.copyOf(good, DecodeStep.MOST_BYTES + 1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("poisonPills")
  void aBadRecordBecomesADeadLetterAndHarmsNoNeighbour(String reason, byte[] bad) {
    input.pipeInput(KEY, bytes(snapshot(1)));
    input.pipeInput(KEY, bad);
    input.pipeInput(KEY, bytes(snapshot(2)));

    assertThat(events())
        .containsExactly(
            DETECTOR.newSolver().detect(snapshot(1)), DETECTOR.newSolver().detect(snapshot(2)));
    var letters = read(CLUSTER.deadLetters());
    assertThat(letters).hasSize(1);
    assertThat(letters.get(0).key()).isEqualTo(KEY);
    assertThat(letters.get(0).value()).isEqualTo(bad);
    assertThat(header(letters.get(0), HeaderNames.REASON)).isEqualTo(reason);
    assertThat(header(letters.get(0), HeaderNames.DETAIL)).endsWith(".");
    assertThat(header(letters.get(0), HeaderNames.SOURCE_OFFSET)).isEqualTo("1");
    assertThat(metrics.prometheusText())
        .contains("srtl1_dead_letters_total{reason=\"" + reason + "\"} 1.0");
  }

  @Test
  void aDeadLetterKeepsTheHeaderWithoutWhichItsValueCannotBeRead() {
    byte[] id = {0, 0, 0, 0, 7};
    var headers = new RecordHeaders().add("__value_schema_id", id).add("other", id);
    input.pipeInput(new TestRecord<>(KEY, new byte[] {2, 4}, headers));

    var letter = read(CLUSTER.deadLetters()).get(0);
    assertThat(letter.headers().lastHeader("__value_schema_id").value()).isEqualTo(id);
    assertThat(letter.headers().lastHeader("other")).isNull();
  }

  @Test
  void itIsOneSubtopologyWithNoStoreSoTaskIdsNeverChange() {
    var description = topology(new ProgramMetrics()).describe();

    assertThat(description.subtopologies()).extracting(part -> part.id()).containsExactly(0);
    assertThat(description.globalStores()).isEmpty();
    assertThat(driver.getAllStateStores()).isEmpty();
  }

  @Test
  void outputsHaveOurHeadersAndNoneOfTheInputs() {
    for (byte[] value : List.of(bytes(snapshot(0)), new byte[0])) {
      input.pipeInput(new TestRecord<>(KEY, value, new RecordHeaders().add("theirs", KEY)));
    }

    assertThat(read(CLUSTER.detections().name()).get(0).headers())
        .extracting(Header::key)
        .containsExactly(HeaderNames.SOURCE_PARTITION, HeaderNames.SOURCE_OFFSET);
    assertThat(read(CLUSTER.deadLetters()).get(0).headers())
        .extracting(Header::key)
        .containsExactly(
            HeaderNames.SOURCE_PARTITION,
            HeaderNames.SOURCE_OFFSET,
            HeaderNames.REASON,
            HeaderNames.DETAIL);
  }

  @Test
  void theLargestPooledBlockAndAnEmptyFrameEachGiveAnEvent() {
    Snapshot pooled = snapshot(0, "short", 8, -10, 0);
    pooled.setSnapshotCount(Limits.POOLED_SAMPLES / 8);
    float[] one = Iq.toArray(pooled.getIq());
    float[] block = new float[2 * Limits.POOLED_SAMPLES];
    for (int start = 0; start < block.length; start += one.length) {
      System.arraycopy(one, 0, block, start, one.length);
    }
    pooled.setIq(Iq.toList(block));
    Snapshot empty = snapshot(1);
    empty.setIq(List.of());
    empty.setCellCount(0);

    input.pipeInput(KEY, bytes(pooled));
    input.pipeInput(KEY, bytes(empty));

    assertThat(events())
        .satisfiesExactly(
            event ->
                assertThat(event.getDetections().get(0).getAngleDeg()).isCloseTo(-10, within(1.0)),
            event -> assertThat(event.getDetections()).isEmpty());
  }

  @Test
  void aTombstoneIsSkippedAndCounted() {
    input.pipeInput(KEY, (byte[]) null);

    assertThat(driver.producedTopicNames()).isEmpty();
    assertThat(metrics.prometheusText()).contains("srtl1_tombstones_total 1.0");
  }

  @Test
  void silentLossIsCounted() {
    IntStream.of(1, 2, 5).forEach(sequence -> input.pipeInput(KEY, bytes(snapshot(sequence))));

    assertThat(metrics.prometheusText()).contains("srtl1_missing_sequences_total 2.0");
  }

  @Test
  void interleavedSensorsAreSolvedWithTheirOwnArrays() {
    for (int sequence = 0; sequence < 3; sequence++) {
      input.pipeInput(KEY, bytes(snapshot(sequence, "long", 24, 30, 0)));
      input.pipeInput(KEY, bytes(snapshot(sequence, "short", 8, -10, 0)));
    }

    assertThat(events())
        .hasSize(6)
        .allSatisfy(
            event ->
                assertThat(event.getDetections().get(0).getAngleDeg())
                    .isCloseTo(event.getArrayName().equals("long") ? 30 : -10, within(1.0)));
  }

  @Test
  void aCalibrationThatGoesStaleShowsInEventsAndMetrics() {
    for (int sequence = 0; sequence < 10; sequence++) {
      input.pipeInput(KEY, bytes(snapshot(sequence, "long", 24, 30, sequence < 5 ? 0 : 0.6)));
    }

    assertThat(events()).hasSize(10).allMatch(e -> e.getPoorFit() == (e.getSequence() >= 5));
    assertThat(metrics.prometheusText()).contains("srtl1_poor_fits_total 5.0");
  }

  @Test
  void anEventKeepsItsInputsTimestampUnlessThatCouldLoseIt() {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    for (long hours : new long[] {-1, -24 * 365, 24}) {
      input.pipeInput(KEY, bytes(snapshot(0)), now.plus(Duration.ofHours(hours)));
    }

    var events = read(CLUSTER.detections().name());
    assertThat(events.get(0).getRecordTime()).isEqualTo(now.minus(Duration.ofHours(1)));
    assertThat(events.get(1).getRecordTime()).isBetween(now, Instant.now());
    assertThat(events.get(2).getRecordTime()).isBetween(now, Instant.now());
  }

  private static Topology topology(ProgramMetrics metrics) {
    TopicSettings roomy = TopicSettings.of(Map.of("max.message.bytes", "16000000"));
    OutputTopic topic = new OutputTopic("any", () -> roomy, Long.MAX_VALUE, InstantSource.system());
    ProcessorMetrics counts = new ProcessorMetrics(metrics);
    RegistryGate gate = new RegistryGate();
    return RadarTopology.of(
        CLUSTER.snapshots().name(),
        () -> new DecodeStep(CLUSTER.snapshots(), LiveArrays.NONE, gate, counts),
        DETECTOR,
        new OutputEncoder(CLUSTER, topic, topic, gate, counts));
  }

  private static AntennaArray line(String name, int elements) {
    return AntennaArray.builder(name)
        .positions(IntStream.range(0, elements).asDoubleStream().toArray())
        .build();
  }

  private static Snapshot snapshot(int sequence) {
    return snapshot(sequence, "long", 24, 20, 0);
  }

  /** One source in noise, with a random error of this many radians in each element's phase. */
  private static Snapshot snapshot(
      int sequence, String array, int elements, double angleDeg, double phaseError) {
    SplittableRandom random = new SplittableRandom(sequence);
    double noise = Math.sqrt(NOISE_VARIANCE / 2);
    List<Float> iq = new ArrayList<>();
    for (int m = 0; m < elements; m++) {
      double phase = -Math.PI * m * Math.sin(Math.toRadians(angleDeg));
      phase += phaseError * random.nextGaussian();
      iq.add((float) (Math.cos(phase) + noise * random.nextGaussian()));
      iq.add((float) (Math.sin(phase) + noise * random.nextGaussian()));
    }
    return new Snapshot("north", (long) sequence, Instant.EPOCH, iq, array, null, null, null, null);
  }

  private static byte[] bytes(Snapshot snapshot) {
    return CLUSTER.snapshots().encode(snapshot);
  }

  private List<DetectionEvent> events() {
    return read(CLUSTER.detections().name()).stream()
        .map(record -> CLUSTER.detections().decode(record.value()))
        .toList();
  }

  private List<TestRecord<byte[], byte[]>> read(String topic) {
    return driver
        .createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readRecordsToList();
  }

  private static String header(TestRecord<byte[], byte[]> record, String name) {
    return new String(record.headers().lastHeader(name).value(), UTF_8);
  }
}
