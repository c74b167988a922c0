package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.broker.internal.EmbeddedBroker;
import io.srtl1.cli.internal.delivery.FaultyLink.Stall;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Processors that lose touch for longer than their session, and come back as if nothing had
 * happened.
 */
@Tag("slow")
class StallFaultIT {
  @TempDir Path folder;

  @ParameterizedTest(name = "exactly once: {0}")
  @ValueSource(booleans = {false, true})
  void aFrozenProcessorResumesBesideItsSuccessor(boolean exactlyOnce) throws Exception {
    TestBroker broker = TestBroker.fresh();
    Object[] args = {"--exactly-once=" + exactlyOnce, "--threads", 1};
    try (Feed feed = new Feed(broker.cluster());
        var frozen = new ProcessorProgram(broker, args)) {
      feed.flow(Faults.RATE);
      frozen.awaitSolved(Faults.SNAPSHOTS / 10);

      frozen.signal("STOP");
      try (var successor = new ProcessorProgram(broker, args)) {
        successor.awaitPartitions(6);
        successor.awaitSolved(Faults.SNAPSHOTS / 10);

        frozen.signal("CONT");
        successor.awaitPartitions(3);
        frozen.awaitPartitions(3);
        frozen.awaitSolved(Faults.SNAPSHOTS / 10);

        audit("Frozen", exactlyOnce, broker, feed, frozen);
      }
    }
  }

  @ParameterizedTest(name = "exactly once: {0}")
  @ValueSource(booleans = {false, true})
  void theLinkToTheBrokerStallsAndIsCut(boolean exactlyOnce) throws Exception {
    int port = Program.freePort();
    try (FaultyLink link = new FaultyLink(port);
        EmbeddedBroker server = brokerBehind(link, port)) {
      TestBroker direct = new TestBroker(server.bootstrapServer(), "radar");
      TestBroker distant = new TestBroker("127.0.0.1:" + link.port(), "radar");
      try (Feed feed = new Feed(direct.cluster());
          Admin admin = direct.cluster().admin();
          var processor =
              new ProcessorProgram(distant, "--exactly-once=" + exactlyOnce, "--threads", 1)) {
        feed.flow(Faults.RATE);
        processor.awaitSolved(Faults.SNAPSHOTS / 10);

        link.stall(Stall.ANSWERS);
        processor.until("unready", () -> processor.get("/readyz").body().contains("for broker"));
        link.cut();
        link.stall(Stall.NOTHING);
        processor.awaitSolved(Faults.SNAPSHOTS / 10);

        // What was held back arrives late, from a member that the group has dropped.
        link.stall(Stall.EVERYTHING);
        String group = ProcessorSettings.defaults().group(direct.cluster());
        processor.until(
            "the session's end",
            () ->
                admin
                    .describeConsumerGroups(List.of(group))
                    .all()
                    .get()
                    .get(group)
                    .members()
                    .isEmpty());
        assertThat(processor.get("/healthz").statusCode()).isEqualTo(200);
        link.stall(Stall.NOTHING);
        processor.awaitSolved(Faults.SNAPSHOTS / 10);

        link.cut();
        processor.awaitSolved(Faults.SNAPSHOTS / 10);

        audit("Link", exactlyOnce, direct, feed, processor);
      }
    }
  }

  private EmbeddedBroker brokerBehind(FaultyLink link, int port) throws IOException {
    int direct = Program.freePort();
    return EmbeddedBroker.start(
        direct,
        folder,
        Map.of(
            "extra.listeners",
            "LINK://127.0.0.1:" + port,
            "advertised.listeners",
            "PLAINTEXT://127.0.0.1:" + direct + ",LINK://127.0.0.1:" + link.port(),
            "listener.security.protocol.map",
            "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,LINK:PLAINTEXT",
            "broker.session.timeout.ms",
            "60000"));
  }

  private static void audit(
      String scenario, boolean exactlyOnce, TestBroker broker, Feed feed, ProcessorProgram survivor)
      throws IOException {
    Audit audit = Faults.audit(scenario + ", exactly once " + exactlyOnce, broker.cluster(), feed);
    if (exactlyOnce) {
      assertThat(audit.repeats()).isZero();
    }
    Program.Result end = survivor.program().terminate();
    assertThat(end.exitCode()).as(end.err()).isZero();
    assertThat(end.err()).doesNotContain("\tat ");
  }
}
