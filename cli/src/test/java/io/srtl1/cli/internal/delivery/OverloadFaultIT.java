package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.testing.internal.Program;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** More input than the solver can take, on the guarantee with the tighter deadlines. */
@Tag("slow")
class OverloadFaultIT {
  private static final String LAG = "srtl1_consumer_lag_records";
  private static final String SOLVED = "srtl1_snapshots_total";
  private static final String REBALANCES = "srtl1_rebalances_total";
  private static final String SOLVE_SECONDS = "srtl1_solve_seconds_sum";

  /** Makes the long backlog over 100 MB, so that it would show if it were held in memory. */
  private static final Map<String, String> BALLAST = Map.of("ballast", "x".repeat(1000));

  /** All 1,000 would make the long backlog and its audit take several times as long. */
  private static final int ITERATIONS = Faults.LONG ? 200 : 1000;

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();

  @Test
  void tenTimesCapacityShowsAsLagAndDrains() throws Exception {
    Object[] slow = {
      "--profile=paper", "--iterations", ITERATIONS, "--exactly-once", "--threads=1"
    };
    try (Feed feed = new Feed(cluster, BALLAST);
        var processor = new ProcessorProgram(broker, slow)) {
      double capacity = capacity(processor, feed);
      double rebalances = processor.metric(REBALANCES);
      double idleHeap = liveHeap(processor);

      // Several seconds of work at least, so that the lag is sampled while it is high.
      long total = feed.sent() + Math.max(Faults.SNAPSHOTS, Math.round(6 * capacity));
      feed.flow(10 * capacity);
      Faults.until("the flood", () -> feed.sent() >= total);
      feed.finish(total);
      processor.until("lag", () -> processor.metric(LAG) > total / 3.0);
      double loadedHeap = liveHeap(processor);
      assertThat(loadedHeap).isLessThan(idleHeap + 40e6);

      String scenario =
          "Overload, live heap %.0f to %.0f MB".formatted(idleHeap / 1e6, loadedHeap / 1e6);
      Audit audit = Faults.audit(scenario, cluster, feed);
      processor.until("no lag", () -> processor.metric(LAG) == 0);
      assertThat(audit.repeats()).isZero();
      assertThat(processor.metric(REBALANCES)).isEqualTo(rebalances);
      assertThat(processor.metric(SOLVED))
          .as("solves, aborted ones too")
          .isEqualTo((double) audit.events());
      assertThat(processor.metric("srtl1_tombstones_total")).isEqualTo((double) audit.tombstones());
    }
  }

  /** SBL would need over an hour for the long backlog, so the default profile finishes it. */
  @Test
  void sblWorksThroughABacklogWithoutRebalancing() throws Exception {
    int seconds = Faults.LONG ? 60 : 3;
    try (Feed feed = new Feed(cluster)) {
      feed.finish(Faults.SNAPSHOTS);
      try (var slow =
          new ProcessorProgram(broker, "--method", "sbl", "--exactly-once", "--threads", 1)) {
        slow.until("solving", () -> slow.metric(SOLVE_SECONDS) > seconds);
        assertThat(slow.metric(REBALANCES)).isEqualTo(1);
        double solved = slow.metric(SOLVED);
        slow.program().terminate().ok();
        assertThat(Audit.readAll(cluster, cluster.detections().name()).size())
            .as("events committed")
            .isGreaterThanOrEqualTo((int) solved);
      }
      try (var fast = new ProcessorProgram(broker, "--exactly-once")) {
        fast.awaitReady();
        assertThat(Faults.audit("SBL, then SIGTERM", cluster, feed).repeats()).isZero();
      }
    }
  }

  /** Snapshots a second, from the second of two batches, when the JVM is warm. */
  private double capacity(ProcessorProgram processor, Feed feed) throws Exception {
    feed.finish(200);
    processor.until("warm", () -> processor.metric(SOLVED) >= 200);
    double before = processor.metric(SOLVE_SECONDS);
    feed.finish(400);
    Audit.awaitDrained(cluster);
    return 200 / (processor.metric(SOLVE_SECONDS) - before);
  }

  private static double liveHeap(ProcessorProgram processor) throws Exception {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    Program.start(jcmd, processor.program().pid(), "GC.run").finish().ok();
    return processor.metric("jvm_memory_used_bytes{area=\"heap\"}");
  }
}
