package io.srtl1.processor.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;

/** The size of the fault suite: short, or with {@code -Dfaults=long} long. */
public final class Faults {
  public static final boolean LONG = "long".equals(System.getProperty("faults"));

  /** The fewest good snapshots in a scenario. */
  public static final int SNAPSHOTS = LONG ? 100_000 : 2000;

  /** Snapshots a second, while the faults strike. */
  public static final int RATE = LONG ? 600 : 200;

  public static final Duration PATIENCE = LONG ? Duration.ofMinutes(40) : Program.PATIENCE;

  private Faults() {}

  public static void until(String what, Callable<Boolean> condition) {
    await(what).atMost(PATIENCE).until(condition);
  }

  /** Ends a scenario: stops the feed, audits, and prints the outcome. */
  public static Audit audit(String scenario, Cluster cluster, Feed feed) throws IOException {
    feed.finish(SNAPSHOTS);
    Audit audit = Audit.of(cluster);
    System.out.println(scenario + ": " + audit);
    long hundreds = feed.sent() / 100;
    assertThat(audit).isEqualTo(new Audit(feed.sent(), 2 * hundreds, hundreds, audit.repeats()));
    return audit;
  }
}
