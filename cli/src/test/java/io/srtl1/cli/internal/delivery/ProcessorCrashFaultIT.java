package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Processors that are killed with SIGKILL while snapshots flow. */
@Tag("slow")
class ProcessorCrashFaultIT {
  private static final int KILLS = Faults.LONG ? 5 : 2;

  /** Most of the time goes in waiting out sessions, so the short suite runs both at once. */
  @Test
  void resumesAfterEachKillUnderBothGuarantees() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(Faults.LONG ? 1 : 2);
    try {
      List<Future<Audit>> audits =
          pool.invokeAll(List.of(() -> killRepeatedly(false), () -> killRepeatedly(true)));
      assertThat(audits.get(0).get().events()).isGreaterThanOrEqualTo(Faults.SNAPSHOTS);
      assertThat(audits.get(1).get().repeats()).isZero();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void instancesShareThePartitionsAsTheyComeAndGo() throws Exception {
    TestBroker broker = TestBroker.fresh();
    Object[] args = {"--exactly-once", "--threads", 1};
    try (Feed feed = new Feed(broker.cluster());
        var first = new ProcessorProgram(broker, args);
        var second = new ProcessorProgram(broker, args)) {
      feed.flow(Faults.RATE);
      first.awaitPartitions(3);
      second.awaitPartitions(3);
      first.awaitSolved(Faults.SNAPSHOTS / 10);

      first.close();
      second.awaitPartitions(6);
      try (var third = new ProcessorProgram(broker, args)) {
        third.awaitPartitions(3);
        third.awaitSolved(Faults.SNAPSHOTS / 10);
        second.awaitPartitions(3);
        assertThat(Faults.audit("Instances", broker.cluster(), feed).repeats()).isZero();
      }
    }
  }

  private static Audit killRepeatedly(boolean exactlyOnce) throws Exception {
    TestBroker broker = TestBroker.fresh();
    try (Feed feed = new Feed(broker.cluster())) {
      feed.flow(Faults.RATE);
      double slowest = 0;
      for (int kills = 0; ; kills++) {
        long start = System.nanoTime();
        try (var processor = new ProcessorProgram(broker, "--exactly-once=" + exactlyOnce)) {
          processor.awaitSolved(1);
          slowest = Math.max(slowest, (System.nanoTime() - start) / 1e9);
          if (kills == KILLS) {
            String scenario = "Processor killed, exactly once %s, back within %.1f s";
            Audit audit =
                Faults.audit(scenario.formatted(exactlyOnce, slowest), broker.cluster(), feed);
            // The long suite is for a quiet machine. The short one cannot count on having one.
            if (Faults.LONG) {
              assertThat(slowest).as("seconds to resume").isLessThan(20);
            }
            return audit;
          }
          processor.awaitSolved(Faults.SNAPSHOTS / 10);
        }
      }
    }
  }
}
