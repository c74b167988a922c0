package io.srtl1.simulator.internal;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Publishes a simulator's snapshots or clouds and their truth, at the rate that its controls say.
 */
public final class Publisher {
  /** How soon a wait notices a new rate, or the stop. */
  private static final long POLL_NANOS = 20_000_000;

  /** After a longer stall the lost time is let go, so that no burst follows it. */
  private static final long CATCH_UP_NANOS = 250_000_000;

  private final Cluster cluster;
  private final Simulation simulator;
  private volatile boolean stopped;

  public Publisher(Cluster cluster, Simulation simulator) {
    this.cluster = cluster;
    this.simulator = simulator;
  }

  /**
   * Creates the topics, and publishes until the count is reached or {@link #stop} is called.
   *
   * @return how many turns the broker took
   */
  public long run(long count) throws IOException {
    if (simulator.sendsPoints()) {
      cluster.preparePoints();
      cluster.prepare(cluster.truth().name());
    } else {
      cluster.prepare(cluster.snapshots().name(), cluster.truth().name());
    }
    long sent = 0;
    try (Sender sender = new Sender(cluster, () -> stopped)) {
      long turn = System.nanoTime();
      while (sent < count && !stopped) {
        if (send(sender, simulator.nextTurn(Instant.now())) && ++sent < count) {
          turn = awaitTurnAfter(turn);
        }
      }
      if (!stopped) {
        sender.flush();
      }
    }
    return sent;
  }

  /** Ends the run, from any thread. */
  public void stop() {
    stopped = true;
  }

  /** The truth goes first, so that a reader has it by the time the event comes. */
  private boolean send(Sender sender, List<Entry> turn) throws IOException {
    for (Entry entry : turn) {
      Truth truth = entry.truth();
      Snapshot snapshot = entry.snapshot();
      PointCloud cloud = entry.cloud();
      if ((truth != null && !sender.send(cluster.truth(), entry.key(), truth))
          || (snapshot != null && !sender.send(cluster.snapshots(), entry.key(), snapshot))
          || (cloud != null && !sender.send(cluster.points(), entry.key(), cloud))) {
        return false;
      }
    }
    return true;
  }

  /** Turns are counted from each other, not from when a wait ended, so the rate does not drift. */
  private long awaitTurnAfter(long lastTurn) {
    while (true) {
      long turn = lastTurn + Math.round(1e9 / simulator.controls().rate());
      long early = turn - System.nanoTime();
      if (early <= 0 || stopped) {
        return early < -CATCH_UP_NANOS ? turn - early : turn;
      }
      LockSupport.parkNanos(Math.min(early, POLL_NANOS));
    }
  }
}
