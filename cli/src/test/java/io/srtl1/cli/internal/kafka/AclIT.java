package io.srtl1.cli.internal.kafka;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.srtl1.broker.internal.EmbeddedBroker;
import io.srtl1.cli.internal.capture.FakeBoard;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.dashboard.internal.Dashboard;
import io.srtl1.dashboard.internal.topics.LagProbe;
import io.srtl1.dashboard.internal.topics.SnapshotFetcher;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Recorder;
import io.srtl1.kafka.internal.Tail;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.processor.internal.StageSettings;
import io.srtl1.processor.internal.StreamsRunner;
import io.srtl1.processor.internal.TrackerApplication;
import io.srtl1.processor.internal.support.TrafficProcessor;
import io.srtl1.radar.internal.support.DemoFrames;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each command as a user who has exactly the ACLs that docs/configuration.md lists for it. */
@Tag("slow")
@Timeout(600)
class AclIT {
  private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";
  private static final int COUNT = 5;

  @TempDir static Path folder;
  private static EmbeddedBroker broker;
  private static String listener;
  private static int pipelines;

  private final String prefix = "site" + ++pipelines;
  private final TopicNames topics = TopicNames.withPrefix(prefix);
  private final Cluster owner = Cluster.at(broker.bootstrapServer(), topics, Map.of());

  @BeforeAll
  static void startBroker() throws IOException {
    listener = "127.0.0.1:" + Program.freePort();
    String users =
        Stream.of(
                "simulate replay capture publish-array process track tail record dashboard"
                    .split(" "))
            .map("user_%1$s=\"%1$s\""::formatted)
            .collect(joining(" ", " required ", ";"));
    broker =
        EmbeddedBroker.start(
            0,
            folder.resolve("data"),
            Map.of(
                "extra.listeners", "SASL_PLAINTEXT://" + listener,
                "listener.security.protocol.map",
                    "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "listener.name.sasl_plaintext.plain.sasl.jaas.config", MODULE + users,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS",
                "broker.session.timeout.ms", "60000"));
  }

  @AfterAll
  static void stopBroker() throws IOException {
    broker.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theProcessorAndItsReaders(boolean exactlyOnce) throws Exception {
    SampleTraffic.publish(owner, 0, COUNT);
    owner.prepare(topics.detections(), topics.deadLetters());
    try (Producer<byte[], byte[]> producer = owner.producer()) {
      producer.send(new ProducerRecord<>(topics.snapshots(), new byte[0])).get();
    }
    if (exactlyOnce) {
      grant("process", documented("process --exactly-once"));
    }
    ProcessorSettings settings = new ProcessorSettings(null, 1, exactlyOnce);
    Detector detector = new Detector(SampleTraffic.arrays(), Settings.defaults());

    try (SnapshotProcessor processor = SnapshotProcessor.start(as("process"), detector, settings)) {
      assertThat(SampleTraffic.read(owner, topics.deadLetters(), 1)).hasSize(1);
      assertTailWorks();
      assertRecordWorks();
      assertDashboardWorks(settings.group(owner));
      assertThat(processor.ended()).isNotDone();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTrackerAndItsReader(boolean exactlyOnce) throws Exception {
    SampleTraffic.publish(owner, 0, COUNT);
    owner.prepare(topics.tracks());
    if (exactlyOnce) {
      grant("track", documented("track --exactly-once"));
    }
    grant("tail", documented("tail --tracks"));
    Cluster reader = Cluster.at(listener, topics, login("tail"));
    StageSettings stage = StageSettings.of(new ScanSettings(TrackerSettings.defaults(), null));
    ProcessorSettings settings = new ProcessorSettings(null, 1, exactlyOnce);

    try (SnapshotProcessor processor = TrafficProcessor.start(owner);
        StreamsRunner tracker = TrackerApplication.start(as("track"), stage, settings);
        Tail<TrackEvent> tail = new Tail<>(reader, reader.tracks(), true)) {
      assertThat(tail.follow(1, tracks -> {}, () -> !tracker.health().alive())).isZero();
      assertThat(SampleTraffic.read(owner, "srtl1-" + topics.tracks() + "-tracker-changelog", 1))
          .isNotEmpty();
      assertThat(tracker.ended()).isNotDone();
      assertThat(processor.ended()).isNotDone();
    }
  }

  /**
   * The ACLs of a pipeline from before there were point clouds, or with a glimpse of their topic.
   */
  @ParameterizedTest
  @ValueSource(strings = {"missing", "hidden", "visible"})
  void withNoRightToThePointsEachCarriesOnWithANotice(String topic) throws Exception {
    SampleTraffic.publish(owner, 0, COUNT);
    owner.prepare(topics.tracks());
    if (!topic.equals("missing")) {
      SampleTraffic.publishClouds(owner, 0, COUNT);
    }
    for (String user :
        topic.equals("hidden") ? List.<String>of() : List.of("track", "record", "dashboard")) {
      grant(user, List.<String[]>of(new String[] {"Describe", "Topic", topics.points()}));
    }
    Path file = folder.resolve(topic + ".avro");

    try (SnapshotProcessor processor = TrafficProcessor.start(owner);
        Program tracker = Program.srtl1("track", "--config", config("track"))) {
      assertThat(SampleTraffic.read(owner, topics.tracks(), 1)).isNotEmpty();
      assertThat(tracker.err()).contains(topics.points(), "point clouds are left out");
      Program.Result recorder =
          Program.srtl1(
                  "record",
                  file,
                  "--from-beginning",
                  "--count",
                  COUNT,
                  "--array",
                  SampleTraffic.ARRAY_FILE,
                  "--config",
                  config("record"))
              .finish();
      recorder.ok();
      assertThat(recorder.err())
          .contains(topics.points(), "5 snapshots: 0 with truth, 5 with detections");
      assertDashboardWorks(new ProcessorSettings(null, 1, false).group(owner));
      tracker.terminate().ok();
      assertThat(processor.ended()).isNotDone();
    }
  }

  @Test
  void aBoardsPointsReachTheTracker() throws Exception {
    owner.prepare(topics.detections(), topics.tracks(), topics.points());
    grant("track", documented("track, for point clouds"));
    Path port = folder.resolve("port");
    grant("capture", documented("capture --serial"));

    try (FakeBoard board = new FakeBoard(port, FakeBoard.DONE);
        Program tracker = Program.srtl1("track", "--max-wait", 0, "--config", config("track"));
        Program capture =
            Program.srtl1(
                "capture", "--serial", port, "--frames", 1, "--config", loginFile("capture"))) {
      capture.awaitOutput("Listening");
      board.send(DemoFrames.sdk3(1, 0, 2, 0, 1));
      capture.finish().ok();
      assertThat(SampleTraffic.read(owner, topics.tracks(), 1)).hasSize(1);
      tracker.terminate().ok();
    }
  }

  @Test
  void theProducers() throws Exception {
    owner.prepare(topics.snapshots(), topics.truth());
    Path data = Files.writeString(folder.resolve("one.csv"), "1+0j,0-1j,-1+0j,0+1j\n");

    Program.srtl1("replay", data, "--config", config("replay")).finish().ok();
    Program.srtl1("simulate", "--count", 1, "--config", config("simulate")).finish().ok();
    assertThat(SampleTraffic.read(owner, topics.snapshots(), 2)).hasSize(2);
    assertThat(SampleTraffic.read(owner, topics.truth(), 1)).hasSize(1);
  }

  @Test
  void theCapture() throws Exception {
    owner.prepare(topics.snapshots());
    String oneChirp =
        """
        {"startFrequencyHz": 24e9, "slopeHzPerS": 1e12, "sampleRateHz": 1e6, "samples": 364, "lanes": 2,
         "chirpIntervalS": 0.001, "loops": 1, "framePeriodS": 0.05, "rxPositions": [0], "txPositions": [0],
         "positionUnit": "wavelength", "iqOrder": "iq"}
        """;
    Path radar = Files.writeString(folder.resolve("radar.json"), oneChirp);
    int port = Program.freePort();

    try (Program capture =
            Program.srtl1(
                "capture",
                "--radar",
                radar,
                "--port",
                port,
                "--frames",
                1,
                "--config",
                config("capture"));
        DatagramSocket card = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      capture.awaitOutput("Listening");
      byte[] packet = new byte[10 + 364 * 4];
      packet[0] = 1;
      card.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
      capture.finish().ok();
    }
    assertThat(SampleTraffic.read(owner, topics.snapshots(), 1)).hasSize(1);
  }

  @Test
  void anArrayReachesTheProcessor() throws Exception {
    owner.prepare(topics.snapshots(), topics.detections(), topics.deadLetters(), topics.arrays());
    AntennaArray array = AntennaArray.builder("new").positions(0, 1).build();
    grant("process", documented("process --live-arrays"));
    ArrayCatalogue arrays = new ArrayCatalogue(SampleTraffic.arrays());
    Detector detector = new Detector(arrays, Settings.defaults());

    ArrayPublisher.publish(as("publish-array"), array, null);

    try (SnapshotProcessor processor =
        SnapshotProcessor.start(
            as("process"), detector, new ProcessorSettings(null, 1, false), arrays)) {
      assertThat(detector.arrays()).extracting(AntennaArray::name).contains("new");
      assertThat(processor.ended()).isNotDone();
    }
  }

  @Test
  void theTruthMayBeVisibleButUnreadable() throws Exception {
    SampleTraffic.publish(owner, 0, COUNT);
    grant("record", List.<String[]>of(new String[] {"Describe", "Topic", topics.truth()}));

    try (Recorder recorder = new Recorder(as("record"), List.of(), true, false, () -> false)) {
      assertThat(recorder.record(new SampleTraffic.Discard(), COUNT))
          .isEqualTo(new Recorder.Summary(COUNT, 0, 0, 0, 0, 0, List.of()));
    }
  }

  @Test
  void aRealTopicThatIsDeniedIsNamed() {
    Cluster stranger = Cluster.at(listener, topics, login("record"));

    assertThatThrownBy(() -> new Recorder(stranger, List.of(), true, false, () -> false))
        .hasMessageEndingWith("denies this user access to the topic " + topics.snapshots() + ".");
  }

  private void assertTailWorks() throws Exception {
    Cluster cluster = as("tail");
    List<DetectionEvent> events = new ArrayList<>();
    try (Tail<DetectionEvent> tail = new Tail<>(cluster, cluster.detections(), true)) {
      tail.follow(COUNT, events::addAll, () -> false);
    }
    assertThat(events).hasSize(COUNT);
  }

  private void assertRecordWorks() throws Exception {
    try (Recorder recorder =
        new Recorder(as("record"), SampleTraffic.arrays(), true, true, () -> false)) {
      assertThat(recorder.record(new SampleTraffic.Discard(), COUNT))
          .isEqualTo(new Recorder.Summary(COUNT, 0, 0, COUNT, 0, 0, List.of()));
    }
  }

  private void assertDashboardWorks(String group) throws Exception {
    Cluster cluster = as("dashboard");
    try (Dashboard dashboard = Dashboard.start(cluster, group, SampleTraffic.arrays());
        SnapshotFetcher snapshots = new SnapshotFetcher(cluster);
        LagProbe lag = new LagProbe(cluster, group)) {
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .untilAsserted(
              () -> {
                assertThat(dashboard.latest()).hasSize(1);
                assertThat(snapshots.fetch(dashboard.latest().get(0).strongest().origin()))
                    .isPresent();
                assertThat(lag.measure().note()).isNull();
              });
    }
  }

  private Cluster as(String command) throws Exception {
    grant(command, documented(command));
    return Cluster.at(listener, topics, login(command));
  }

  private Path config(String command) throws Exception {
    grant(command, documented(command));
    return loginFile(command);
  }

  private Path loginFile(String command) throws IOException {
    List<String> lines = new ArrayList<>();
    login(command).forEach((name, value) -> lines.add(name + "=" + value));
    lines.add("bootstrap.servers=" + listener);
    lines.add("srtl1.topic-prefix=" + prefix);
    lines.add("srtl1.connect-timeout=200");
    return Files.write(folder.resolve(command + ".properties"), lines);
  }

  private static Map<String, String> login(String user) {
    return Map.of(
        "security.protocol", "SASL_PLAINTEXT",
        "sasl.mechanism", "PLAIN",
        "sasl.jaas.config",
            MODULE + " required username=\"%1$s\" password=\"%1$s\";".formatted(user));
  }

  /** The cells of a command's rows: operations, type of resource, and names. */
  private List<String[]> documented(String command) throws IOException {
    String page = Files.readString(Needs.ROOT.resolve("docs/configuration.md"));
    String start = "| " + command + " | ";
    List<String[]> rows =
        page.substring(page.indexOf("## ACLs"))
            .replace("`", "")
            .replace("radar.", prefix + ".")
            .lines()
            .filter(line -> line.startsWith(start))
            .map(line -> line.substring(start.length()).split(" \\| ?", -1))
            .toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static String constant(String camelCase) {
    return camelCase.replaceAll("(?<=.)(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
  }

  private void grant(String user, List<String[]> rows) throws Exception {
    List<AclBinding> acls = new ArrayList<>();
    for (String[] row : rows) {
      ResourceType type = ResourceType.valueOf(constant(row[1].replace(", prefixed", "")));
      PatternType match = row[1].endsWith("prefixed") ? PatternType.PREFIXED : PatternType.LITERAL;
      for (String word : row[0].split(", ", -1)) {
        AclOperation operation = AclOperation.valueOf(constant(word));
        var entry = new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW);
        for (String name : row[2].split(", ", -1)) {
          acls.add(new AclBinding(new ResourcePattern(type, name, match), entry));
        }
      }
    }
    try (Admin admin = owner.admin()) {
      admin.createAcls(acls).all().get();
      await()
          .atMost(Program.PATIENCE)
          .until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(acls));
    }
  }
}
