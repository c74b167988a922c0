package io.srtl1.cli.internal.delivery;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Program;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Brokers that are killed with SIGKILL while snapshots flow. */
@Tag("slow")
class BrokerCrashFaultIT {
  private static final int NODES = 3;

  @TempDir Path folder;

  @Test
  void everyClientRecoversWhenTheBrokerReturns() throws Exception {
    int port = Program.freePort();
    int page = Program.freePort();
    TestBroker kafka = new TestBroker("127.0.0.1:" + port, "radar");
    Path recording = folder.resolve("recording.avro");
    try (var broker = new BrokerProgram(port, folder.resolve("data"));
        var processor = new ProcessorProgram(kafka)) {
      broker.awaitReady();
      try (Program dashboard = kafka.srtl1("dashboard", "--http-port", page);
          Program recorder = kafka.srtl1("record", recording);
          Feed feed = new Feed(kafka.cluster())) {
        recorder.awaitOutput("Recording");
        dashboard.awaitOutput("http://");
        feed.flow(Faults.RATE);
        processor.awaitSolved(Faults.SNAPSHOTS / 5);

        broker.kill();
        processor.until("unready", () -> processor.get("/readyz").statusCode() == 503);
        assertThat(processor.get("/readyz").body()).contains("waiting for broker");
        assertThat(processor.get("/healthz").statusCode()).isEqualTo(200);
        awaitFrame(page, ".*\"brokerUp\":false.*");

        broker.start();
        processor.awaitSolved(Faults.SNAPSHOTS / 5);
        awaitFrame(page, "(?=.*\"brokerUp\":true)(?=.*\"rate\":[1-9]).*");
        Faults.audit("Broker killed", kafka.cluster(), feed);

        recorder.terminate();
        assertThat(recordedFrames(recording))
            .isEqualTo(LongStream.range(0, feed.sent()).boxed().toList());
      }
    }
  }

  @Test
  void threeBrokersLoseTheirLeader() throws Exception {
    int[] ports = IntStream.generate(Program::freePort).distinct().limit(2 * NODES).toArray();
    List<BrokerProgram> nodes = IntStream.range(0, NODES).mapToObj(id -> node(id, ports)).toList();
    String servers =
        IntStream.range(0, NODES).mapToObj(id -> "127.0.0.1:" + ports[id]).collect(joining(","));
    TestBroker kafka = new TestBroker(servers, "radar");
    Cluster cluster = kafka.cluster();
    try (Admin admin = cluster.admin()) {
      nodes.forEach(BrokerProgram::awaitReady);
      Faults.until("all nodes", () -> admin.describeCluster().nodes().get().size() == NODES);
      try (Feed feed = new Feed(cluster);
          var processor =
              new ProcessorProgram(kafka, "--exactly-once", "--replication-factor", 3)) {
        feed.flow(Faults.RATE);
        processor.awaitSolved(Faults.SNAPSHOTS / 5);

        // It leads the quorum, and a third of the partitions.
        int leader = admin.describeMetadataQuorum().quorumInfo().get().leaderId();
        String topic = cluster.snapshots().name();
        assertThat(
                admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic).partitions())
            .allMatch(partition -> partition.replicas().size() == NODES)
            .anyMatch(partition -> partition.leader().id() == leader);
        nodes.get(leader).kill();

        processor.awaitSolved(Faults.SNAPSHOTS / 5);
        assertThat(Faults.audit("Leader killed", cluster, feed).repeats()).isZero();
      }
    } finally {
      nodes.forEach(BrokerProgram::close);
    }
  }

  private BrokerProgram node(int id, int[] ports) {
    String voters =
        IntStream.range(0, NODES)
            .mapToObj(voter -> voter + "@127.0.0.1:" + ports[NODES + voter])
            .collect(joining(","));
    return new BrokerProgram(
        ports[id],
        folder.resolve("node-" + id),
        "node.id=" + id,
        "listeners=PLAINTEXT://127.0.0.1:%s,CONTROLLER://127.0.0.1:%s"
            .formatted(ports[id], ports[NODES + id]),
        "controller.quorum.voters=" + voters,
        "broker.session.timeout.ms=5000",
        "min.insync.replicas=2",
        "default.replication.factor=3",
        "offsets.topic.replication.factor=3",
        "transaction.state.log.replication.factor=3",
        "transaction.state.log.min.isr=2");
  }

  /** Waits until the dashboard sends its page a line like this. */
  private static void awaitFrame(int port, String pattern) {
    Faults.until(
        "a frame like " + pattern,
        () -> {
          URLConnection events =
              URI.create("http://127.0.0.1:" + port + "/api/events").toURL().openConnection();
          events.setRequestProperty("Accept", "text/event-stream");
          try (BufferedReader in =
                  new BufferedReader(
                      new InputStreamReader(events.getInputStream(), StandardCharsets.UTF_8));
              Stream<String> lines = in.lines()) {
            return lines.limit(30).anyMatch(line -> line.matches(pattern));
          }
        });
  }

  /** The feed numbers its snapshots in their frame field, and repeats one for each NaN. */
  private static List<Long> recordedFrames(Path file) throws IOException {
    List<Long> frames = new ArrayList<>();
    try (RecordingReader reader = RecordingReader.open(file)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        if (entry.snapshot() != null && !entry.snapshot().getIq().contains(Float.NaN)) {
          frames.add(entry.snapshot().getFrame());
        }
      }
    }
    return frames.stream().sorted().toList();
  }
}
