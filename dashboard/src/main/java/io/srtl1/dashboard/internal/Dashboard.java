package io.srtl1.dashboard.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.javalin.config.JavalinConfig;
import io.srtl1.core.AntennaArray;
import io.srtl1.dashboard.internal.state.KnownArrays;
import io.srtl1.dashboard.internal.state.Monitor;
import io.srtl1.dashboard.internal.topics.LagProbe;
import io.srtl1.dashboard.internal.topics.SnapshotFetcher;
import io.srtl1.dashboard.internal.topics.TopicFollower;
import io.srtl1.dashboard.internal.web.Beamformer;
import io.srtl1.dashboard.internal.web.Routes;
import io.srtl1.dashboard.internal.web.Sampler;
import io.srtl1.kafka.internal.ArrayFollower;
import io.srtl1.kafka.internal.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * The live page's server side. It reads topics and nothing else, so no processor waits for it.
 *
 * <pre>
 * events, clouds, tracks,
 * truth, dead letters     -> TopicFollower -\
 * the processor's offsets -> LagProbe --> Monitor -> Sampler -> a Viewer for each browser
 * snapshots, one by one   -> SnapshotFetcher -> Beamformer -/
 * </pre>
 */
public final class Dashboard implements AutoCloseable {
  private interface Step {
    void run() throws InterruptedException;
  }

  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(3, work -> new Thread(work, "srtl1-dashboard"));
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final ArrayFollower published;
  private final Monitor monitor;
  private final TopicFollower follower;
  private final LagProbe lag;
  private final SnapshotFetcher snapshots;
  private final Sampler sampler;

  private Dashboard(Cluster cluster, String group, ArrayFollower published) throws IOException {
    this.published = published;
    KnownArrays arrays = new KnownArrays(published::withFingerprint);
    monitor = new Monitor(arrays, System.currentTimeMillis());
    follower = new TopicFollower(cluster, monitor);
    lag = new LagProbe(cluster, group);
    snapshots = new SnapshotFetcher(cluster);
    sampler =
        new Sampler(monitor, new Beamformer(arrays, snapshots::fetch), System.currentTimeMillis());
  }

  /**
   * Starts reading.
   *
   * @param group the processor's application id, for its lag
   * @param arrays those whose snapshots can be beamformed, besides those on the array topic
   */
  public static Dashboard start(Cluster cluster, String group, List<AntennaArray> arrays)
      throws IOException {
    cluster.connect();
    ArrayFollower published = ArrayFollower.ifPresent(cluster, arrays);
    try {
      Dashboard dashboard = new Dashboard(cluster, group, published);
      dashboard.run();
      return dashboard;
    } catch (IOException | RuntimeException e) {
      published.close();
      throw e;
    }
  }

  /** Adds the page to a server. With controls, the page has sliders for them. */
  public void mount(JavalinConfig server, @Nullable SimulatorControls controls) {
    new Routes(sampler, controls).mount(server);
  }

  /** The latest scan of each sensor. */
  public List<ShownScan> latest() {
    return monitor.latest();
  }

  /** Completes when it is closed, or fails if it cannot go on. */
  public CompletionStage<Void> ended() {
    return ended;
  }

  @Override
  public void close() {
    ended.complete(null);
    threads.shutdownNow();
    try {
      // A Kafka consumer may be closed only when its thread has let go of it.
      if (threads.awaitTermination(10, SECONDS)) {
        follower.close();
        snapshots.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    lag.close();
    published.close();
  }

  private void run() {
    repeat(1, follower::poll);
    repeat(1000, () -> monitor.lag(lag.measure()));
    repeat(Sampler.PERIOD_MS, () -> sampler.tick(System.currentTimeMillis()));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // ended() reports the failure
  private void repeat(long pauseMs, Step step) {
    Runnable guarded =
        () -> {
          try {
            step.run();
          } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
          } catch (RuntimeException | Error e) {
            ended.completeExceptionally(e);
          }
        };
    threads.scheduleWithFixedDelay(guarded, 0, pauseMs, MILLISECONDS);
  }
}
