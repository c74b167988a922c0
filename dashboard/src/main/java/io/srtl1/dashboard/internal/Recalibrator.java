package io.srtl1.dashboard.internal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.Calibrator;
import io.srtl1.core.internal.Traffic;
import io.srtl1.dashboard.internal.Recalibration.Stage;
import io.srtl1.dashboard.internal.topics.RecentSnapshots;
import io.srtl1.kafka.internal.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calibrates an array blindly from the snapshot topic, and publishes the result. It runs in the
 * background, once at a time, and each run starts from the array that the last one left.
 */
public final class Recalibrator implements AutoCloseable {
  /** Gives an array to the processors, and tells from when it is valid. */
  public interface Outlet {
    Instant publish(AntennaArray array) throws IOException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Recalibrator.class);

  /** A slow stream gets this long to fill the sample. Then what has come must do. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** One core is left to the stream. */
  private static final int THREADS =
      Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() - 1));

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "srtl1-recalibration"));
  private final Cluster cluster;
  private final Supplier<Instant> changedAt;
  private final Outlet outlet;
  private AntennaArray array;
  private volatile Recalibration state = Recalibration.NONE;

  /**
   * Nothing is read until a run starts.
   *
   * @param array what the processors use now
   * @param changedAt when the real array last changed. Snapshots up to then are not used.
   */
  public Recalibrator(
      Cluster cluster, AntennaArray array, Supplier<Instant> changedAt, Outlet outlet) {
    this.cluster = cluster;
    this.array = array;
    this.changedAt = changedAt;
    this.outlet = outlet;
  }

  /** Starts a run, unless one is under way. */
  public synchronized void start() {
    if (!state.running() && !thread.isShutdown()) {
      state = Recalibration.collecting(0, RecentSnapshots.WANTED);
      thread.execute(() -> state = run());
    }
  }

  public Recalibration state() {
    return state;
  }

  @Override
  public synchronized void close() {
    thread.shutdownNow();
    try {
      if (!thread.awaitTermination(2, SECONDS)) {
        LOG.debug("The recalibration has not stopped yet.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Recalibration run() {
    while (!thread.isShutdown()) {
      Instant since = changedAt.get();
      try {
        return publish(learn(collect(since), since));
      } catch (CancellationException e) {
        LOG.debug("The recalibration was stopped, or the array has changed again.");
      } catch (InvalidInputException e) {
        return Recalibration.ended(Stage.FAILED, "Refused. " + e.getMessage());
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        if (!thread.isShutdown()) {
          LOG.warn("The recalibration failed.", e);
        }
        return Recalibration.ended(Stage.FAILED, "Failed. " + e.getMessage());
      }
    }
    return Recalibration.NONE;
  }

  private Traffic collect(Instant since) throws IOException {
    Instant deadline = Instant.now().plus(PATIENCE);
    try (RecentSnapshots recent = new RecentSnapshots(cluster, array, since)) {
      while (!recent.isComplete() && Instant.now().isBefore(deadline)) {
        report(Recalibration.collecting(recent.size(), RecentSnapshots.WANTED), since);
        recent.poll();
      }
      return recent.traffic();
    }
  }

  private Calibration learn(Traffic traffic, Instant since) {
    AtomicInteger steps = new AtomicInteger();
    IntConsumer progress =
        more -> {
          double done = (double) steps.addAndGet(more) / Calibration.BLIND_STEPS;
          report(Recalibration.learning(traffic.samples().size(), done), since);
        };
    progress.accept(0);
    return Calibrator.blind(array.name(), traffic, THREADS, progress);
  }

  /** Also gives up an attempt whose snapshots no longer show the real array. */
  private void report(Recalibration progress, Instant since) {
    if (!changedAt.get().equals(since)) {
      throw new CancellationException();
    }
    state = progress;
  }

  private Recalibration publish(Calibration result) throws IOException {
    Calibration.Unexplained left = requireNonNull(result.unexplained());
    String shares =
        String.format(
            Locale.ROOT,
            "Unexplained: %.2f%% of the held-out energy before, and %.2f%% after.",
            100 * left.before(),
            100 * left.after());
    if (Arrays.equals(result.array().manifold().data, array.manifold().data)) {
      return Recalibration.ended(
          Stage.UNCHANGED, shares + " That is no clear gain, so the array stays as it is.");
    }
    Instant validFrom = outlet.publish(result.array());
    array = result.array();
    return new Recalibration(Stage.PUBLISHED, 1, shares, validFrom.toEpochMilli());
  }
}
