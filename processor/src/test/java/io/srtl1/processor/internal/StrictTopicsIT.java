package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.broker.internal.EmbeddedBroker;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.processor.internal.support.TrafficProcessor;
import io.srtl1.schemas.Snapshot;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Output topics that refuse some records. Each refusal costs a session's time-out. */
@Tag("slow")
class StrictTopicsIT {
  private static final Detector DETECTOR =
      new Detector(List.of(BuiltInArray.get()), Settings.defaults());
  private static final byte[] KEY = "north".getBytes(UTF_8);
  private static final byte[] JUNK = "junk".getBytes(UTF_8);
  private static final long HOUR_MS = 3_600_000;
  private static final AtomicInteger TESTS = new AtomicInteger();

  /** How the processor comes to know of the topics' settings. */
  enum Knowledge {
    READ_AT_START,
    DENIED,
    CHANGED_WHILE_RUNNING
  }

  @TempDir static Path folder;
  private static EmbeddedBroker server;

  private final TestBroker broker =
      new TestBroker(server.bootstrapServer(), "strict" + TESTS.incrementAndGet());
  private final Cluster cluster =
      broker.cluster(
          Map.of("linger.ms", "200", "session.timeout.ms", "2000", "heartbeat.interval.ms", "200"));
  private final Admin admin = cluster.admin();
  private final Producer<byte[], byte[]> producer = cluster.producer();

  @BeforeAll
  static void startBroker() throws IOException {
    server =
        EmbeddedBroker.start(
            0,
            folder,
            Map.of(
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "allow.everyone.if.no.acl.found", "true",
                "group.min.session.timeout.ms", "1000",
                "log.message.timestamp.after.max.ms", "" + Long.MAX_VALUE,
                "broker.session.timeout.ms", "60000"));
  }

  @AfterAll
  static void stopBroker() throws IOException {
    server.close();
  }

  @BeforeEach
  void createTopics() throws Exception {
    // With one partition, good records share their batches with those that are refused.
    admin
        .createTopics(
            Stream.of(cluster.detections().name(), cluster.deadLetters())
                .map(name -> new NewTopic(name, 1, (short) 1))
                .toList())
        .all()
        .get();
    cluster.prepare(cluster.snapshots().name(), cluster.detections().name(), cluster.deadLetters());
  }

  @AfterEach
  void closeClients() {
    producer.close();
    admin.close();
  }

  static Stream<Arguments> sites() {
    return Stream.of(Knowledge.values())
        .flatMap(known -> Stream.of(Arguments.of(known, false), Arguments.of(known, true)));
  }

  @ParameterizedTest(name = "{0}, exactly once: {1}")
  @MethodSource("sites")
  void aTimestampOutsideTheTopicsRangeBecomesThePresent(Knowledge known, boolean exactlyOnce)
      throws Exception {
    var strict =
        Map.of(
            "message.timestamp.before.max.ms", "" + HOUR_MS, "message.timestamp.after.max.ms", "0");
    try (SnapshotProcessor processor = start(known, exactlyOnce, strict)) {
      long now = System.currentTimeMillis();
      for (long time :
          List.of(now - HOUR_MS / 2, now - 2 * HOUR_MS, now - 3 * HOUR_MS, now + 2 * HOUR_MS)) {
        send(time, KEY, snapshot(0));
        send(time, KEY, JUNK);
      }

      assertThat(outputs(processor, exactlyOnce, 8).values())
          .allSatisfy(
              output -> {
                assertThat(isEvent(output)).isEqualTo(offset(output) % 2 == 0);
                if (offset(output) >= 2) {
                  assertThat(output.timestamp())
                      .isBetween(now - 60_000, System.currentTimeMillis());
                } else {
                  assertThat(output.timestamp()).isEqualTo(now - HOUR_MS / 2);
                }
              });
    }
  }

  @ParameterizedTest(name = "{0}, exactly once: {1}")
  @MethodSource("sites")
  void aCompactedTopicGetsAUniqueKeyWhereThereIsNone(Knowledge known, boolean exactlyOnce)
      throws Exception {
    try (SnapshotProcessor processor =
        start(known, exactlyOnce, Map.of("cleanup.policy", "compact"))) {
      send(null, KEY, snapshot(0));
      send(null, null, snapshot(0));
      send(null, null, JUNK);

      var outputs = outputs(processor, exactlyOnce, 3);
      assertThat(outputs.get(0L).key()).isEqualTo(KEY);
      assertThat(outputs.get(1L).key())
          .asString(UTF_8)
          .isEqualTo(cluster.detections().decode(outputs.get(1L).value()).getEventId());
      assertThat(outputs.get(2L).key())
          .asString(UTF_8)
          .isEqualTo(cluster.snapshots().name() + "-0@2");
      assertThat(outputs.get(2L).value()).isEqualTo(JUNK);
    }
  }

  @ParameterizedTest(name = "{0}, exactly once: {1}")
  @MethodSource("sites")
  void aSmallTopicGetsEveryEventThatFitsAndACutLetterForTheRest(
      Knowledge known, boolean exactlyOnce) throws Exception {
    try (SnapshotProcessor processor =
        start(known, exactlyOnce, Map.of("max.message.bytes", "4096"))) {
      byte[] wordy = snapshot(6);
      for (int n = 0; n < 200; n++) {
        send(null, KEY, n == 100 ? wordy : snapshot(n == 150 ? 3 : 0));
      }

      var outputs = outputs(processor, exactlyOnce, 200);
      ConsumerRecord<byte[], byte[]> letter = outputs.remove(100L);
      assertThat(outputs.keySet()).allMatch(offset -> isEvent(outputs.get(offset)));
      assertThat(Audit.header(letter, HeaderNames.REASON)).isEqualTo("too-large");
      assertThat(Audit.header(letter, HeaderNames.TRUNCATED)).isEqualTo("" + wordy.length);
      assertThat(wordy).startsWith(letter.value());
      if (known == Knowledge.READ_AT_START) {
        assertThat(letter.value()).hasSizeGreaterThan(3500);
      }
    }
  }

  @Test
  void aLimitThatIsRaisedIsNoticed() throws Exception {
    try (SnapshotProcessor processor =
        start(Knowledge.READ_AT_START, false, Map.of("max.message.bytes", "4096"))) {
      configure(Map.of("max.message.bytes", "100000"));

      await()
          .atMost(Program.PATIENCE)
          .pollInterval(Duration.ofSeconds(1))
          .until(
              () -> {
                send(null, KEY, snapshot(6));
                return !processor.metricsText().contains("srtl1_snapshots_total 0.0");
              });
    }
  }

  @Test
  void aDeadLetterThatCannotFitAtAllIsCountedAndPassed() throws Exception {
    configure(cluster.deadLetters(), Map.of("max.message.bytes", "100"));
    try (SnapshotProcessor processor = start(Knowledge.READ_AT_START, true, Map.of())) {
      send(null, KEY, JUNK);
      send(null, KEY, snapshot(0));

      assertThat(outputs(processor, true, 1)).containsOnlyKeys(1L);
      assertThat(processor.metricsText()).contains("srtl1_unwritten_dead_letters_total 1.0");
    }
  }

  @Test
  void theOperatorIsWarnedOfSettingsThatCannotBeRead() throws Exception {
    deny(cluster.detections().name(), AclOperation.DESCRIBE_CONFIGS);
    try (Program process =
        Program.java(ReadyProcessor.class, broker.bootstrapServer(), broker.prefix())) {
      assertThat(process.finish().ok().lines())
          .singleElement()
          .asString()
          .contains(cluster.detections().name(), "DescribeConfigs");
    }
  }

  /** Runs a processor until it is ready. A JVM of its own gives it a log of its own. */
  static final class ReadyProcessor {
    public static void main(String[] args) throws IOException {
      try (SnapshotProcessor processor =
          TrafficProcessor.start(new TestBroker(args[0], args[1]).cluster())) {
        Faults.until("ready", () -> processor.health().ready());
      }
    }
  }

  @Test
  void aTopicThatTakesNoRecordAtAllEndsTheRunAndLosesNothing() throws Exception {
    deny(cluster.detections().name(), AclOperation.WRITE);
    try (SnapshotProcessor processor = start(Knowledge.READ_AT_START, false, Map.of())) {
      send(null, KEY, snapshot(0));

      assertThat(processor.ended())
          .failsWithin(Program.PATIENCE)
          .withThrowableThat()
          .withMessageContaining(
              "denies this user access to the topic " + cluster.detections().name());
    }
    assertThat(Audit.lag(admin, cluster)).isOne();
  }

  private SnapshotProcessor start(
      Knowledge known, boolean exactlyOnce, Map<String, String> settings) throws Exception {
    if (known != Knowledge.CHANGED_WHILE_RUNNING) {
      configure(settings);
    }
    if (known == Knowledge.DENIED) {
      deny(cluster.detections().name(), AclOperation.DESCRIBE_CONFIGS);
      deny(cluster.deadLetters(), AclOperation.DESCRIBE_CONFIGS);
    }
    SnapshotProcessor processor =
        SnapshotProcessor.start(cluster, DETECTOR, new ProcessorSettings(null, 1, exactlyOnce));
    if (known == Knowledge.CHANGED_WHILE_RUNNING) {
      configure(settings);
    }
    return processor;
  }

  private void configure(Map<String, String> settings) throws Exception {
    configure(cluster.detections().name(), settings);
    configure(cluster.deadLetters(), settings);
  }

  private void configure(String topic, Map<String, String> settings) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    for (var setting : settings.entrySet()) {
      ConfigEntry entry = new ConfigEntry(setting.getKey(), setting.getValue());
      admin
          .incrementalAlterConfigs(
              Map.of(resource, List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET))))
          .all()
          .get();
      Faults.until(
          "the setting",
          () ->
              admin
                  .describeConfigs(List.of(resource))
                  .all()
                  .get()
                  .get(resource)
                  .get(entry.name())
                  .value()
                  .equals(entry.value()));
    }
  }

  private void deny(String topic, AclOperation operation) throws Exception {
    ResourcePattern pattern = new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL);
    AclBinding rest =
        new AclBinding(
            pattern,
            new AccessControlEntry("User:*", "*", AclOperation.ALL, AclPermissionType.ALLOW));
    AclBinding denial =
        new AclBinding(
            pattern, new AccessControlEntry("User:*", "*", operation, AclPermissionType.DENY));
    admin.createAcls(List.of(rest, denial)).all().get();
    Faults.until("the ACL", () -> !admin.describeAcls(denial.toFilter()).values().get().isEmpty());
  }

  /** A snapshot whose tags add this many kilobytes to it and to its event. */
  private byte[] snapshot(int kilobytes) {
    Snapshot snapshot = Feed.snapshot(0);
    snapshot.setTags(
        IntStream.range(0, kilobytes)
            .boxed()
            .collect(toMap(n -> "tag" + n, n -> "x".repeat(1000))));
    return cluster.snapshots().encode(snapshot);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost input would show as a missing output.
  private void send(Long timestamp, byte[] key, byte[] value) {
    producer.send(new ProducerRecord<>(cluster.snapshots().name(), 0, timestamp, key, value));
  }

  /** The last output of each input offset, once all is committed. */
  private Map<Long, ConsumerRecord<byte[], byte[]>> outputs(
      SnapshotProcessor processor, boolean exactlyOnce, int expected) throws IOException {
    producer.flush();
    Faults.until("the commit", () -> !processor.health().alive() || Audit.lag(admin, cluster) == 0);
    assertThat(processor.ended()).isNotDone();
    var all = Audit.readAll(cluster, cluster.detections().name(), cluster.deadLetters());
    if (exactlyOnce) {
      assertThat(all).hasSize(expected);
    }
    Map<Long, ConsumerRecord<byte[], byte[]>> byOffset = new HashMap<>();
    all.forEach(output -> byOffset.put(offset(output), output));
    assertThat(byOffset).hasSize(expected);
    return byOffset;
  }

  private boolean isEvent(ConsumerRecord<byte[], byte[]> output) {
    return output.topic().equals(cluster.detections().name());
  }

  private static long offset(ConsumerRecord<byte[], byte[]> output) {
    return Origin.read(output.headers()).orElseThrow().offset();
  }
}
