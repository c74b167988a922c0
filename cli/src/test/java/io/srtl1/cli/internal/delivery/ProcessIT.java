package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.recordings.internal.RecordingWriter;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code process} command, from outside. */
class ProcessIT {
  private static final int GOOD = 300;

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void givesTheEventsOfSolveAndCommitsOnSigterm() throws Exception {
    // With no commit on a timer, only SIGTERM can commit.
    Path config = Files.writeString(folder.resolve("config"), "commit.interval.ms=3600000");
    try (Feed feed = new Feed(cluster);
        var processor = new ProcessorProgram(broker, "--config", config)) {
      processor.awaitReady();
      feed.finish(GOOD);
      processor.until("all read", () -> processor.metric("srtl1_tombstones_total") == 3);
      processor.until("all solved", () -> processor.metric("srtl1_snapshots_total") == GOOD);
      assertThat(processor.metric("srtl1_dead_letters_total{reason=\"json-text\"}")).isEqualTo(3);
      assertThat(processor.metric("srtl1_dead_letters_total{reason=\"not-finite\"}")).isEqualTo(3);
      assertThat(processor.metric("srtl1_missing_sequences_total")).isZero();

      Program.Result result = processor.program().terminate();
      assertThat(result.ok()).isEmpty();
      assertThat(result.err())
          .contains("built-in (30 elements", "profile=refined", "model as exact", "Kernel ");
    }
    try (Admin admin = cluster.admin()) {
      assertThat(Audit.lag(admin, cluster)).isZero();
    }
    assertThat(Audit.of(cluster)).isEqualTo(new Audit(GOOD, 6, 3, 0));
    try (Program tail =
            broker.srtl1("tail", "--from-beginning", "--max-records", GOOD, "--format", "jsonl");
        Program solve = Program.srtl1("solve", goodSnapshots(), "--format", "jsonl")) {
      assertThat(tail.finish().ok().lines())
          .hasSize(GOOD)
          .containsExactlyInAnyOrderElementsOf(solve.finish().ok().lines().toList());
    }
  }

  @Test
  @Tag("slow")
  void servesMetricsThatPromtoolAccepts() throws Exception {
    Path promtool = Needs.program("promtool");
    try (Feed feed = new Feed(cluster);
        var processor = new ProcessorProgram(broker)) {
      feed.finish(100);
      processor.until("solved", () -> processor.metric("srtl1_snapshots_total") == 100);
      String text = processor.get("/metrics").body();
      Path file = Files.writeString(folder.resolve("metrics"), text);

      Program.start("sh", "-c", "\"$0\" check metrics <\"$1\"", promtool, file).finish().ok();
      String manual = Files.readString(Needs.ROOT.resolve("docs/operations.md"));
      List<String> names =
          text.lines()
              .filter(line -> line.startsWith("# HELP"))
              .map(l -> l.split(" ", -1)[2])
              .toList();
      assertThat(names).hasSizeGreaterThan(18).allMatch(name -> manual.contains("`" + name));
      assertThat(processor.metric("srtl1_solve_seconds{quantile=\"0.5\"}")).isPositive();
      assertThat(processor.get("/healthz").statusCode()).isEqualTo(200);
    }
  }

  @Test
  @Tag("slow")
  void failsWithASentenceWhenTheBrokerRefusesItsTransactions() throws Exception {
    Path config =
        Files.writeString(folder.resolve("long.properties"), "transaction.timeout.ms=1000000");

    Program.Result result = broker.srtl1("process", "--exactly-once", "--config", config).finish();

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(complaints(result))
        .singleElement()
        .asString()
        .contains("transaction.max.timeout.ms");
  }

  @Test
  void answersProbesAndSigtermBeforeTheBrokerDoes() throws Exception {
    try (var processor =
        new ProcessorProgram(new TestBroker("127.0.0.1:" + Program.freePort(), "radar"))) {
      processor.until("alive", () -> processor.get("/healthz").statusCode() == 200);

      assertThat(processor.get("/readyz").statusCode()).isEqualTo(503);
      assertThat(processor.program().terminate().ok()).isEmpty();
    }
  }

  @Test
  void namesAPortInUse() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Program.Result result = broker.srtl1("process", "--http-port", taken.getLocalPort()).finish();

      assertThat(result.exitCode()).isEqualTo(1);
      assertThat(complaints(result))
          .singleElement()
          .asString()
          .contains("port " + taken.getLocalPort(), "in use");
    }
  }

  /** What stderr holds besides the JVM's notice and the log's information. */
  static List<String> complaints(Program.Result result) {
    return result.err().lines().filter(line -> !line.matches("(WARNING:|\\S+ INFO) .*")).toList();
  }

  private Path goodSnapshots() throws IOException {
    Path file = folder.resolve("good.avro");
    try (var writer =
        new RecordingWriter(Files.newOutputStream(file), List.of(BuiltInArray.get()))) {
      for (int n = 0; n < GOOD; n++) {
        writer.write(Entry.of(null, Feed.snapshot(n)));
      }
    }
    return file;
  }
}
