package io.srtl1.detector;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.Solver;
import io.srtl1.detector.ArrayCatalogue.Version;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The set-up of each version of an array: made once, by the first thread that needs it, and dropped
 * when unused. Those of the initial arrays are always kept. Thread-safe.
 */
final class EstimatorCache {
  private static final long IDLE_NANOS = Duration.ofMinutes(1).toNanos();
  private static final long SWEEP_NANOS = Duration.ofSeconds(1).toNanos();

  /** A replay may pass many versions of a name in a minute, and its partitions are not in step. */
  private static final int MOST_OF_A_NAME = 8;

  /** It holds the threads' scratch space too, so that dropping it frees all. */
  final class Prepared {
    private final Version version;
    private final Map<SnapshotSolver, Solver> solvers = new WeakHashMap<>();
    private @Nullable Estimator estimator;
    private volatile long usedAt = nanoTime.getAsLong();

    private Prepared(Version version) {
      this.version = version;
    }

    synchronized Estimator estimator() {
      if (estimator == null) {
        estimator = setUp.apply(version.array());
      }
      return estimator;
    }

    synchronized Solver solver(SnapshotSolver owner) {
      return solvers.computeIfAbsent(owner, unused -> estimator().newSolver());
    }
  }

  private final Map<Version, Prepared> prepared = new ConcurrentHashMap<>();
  private final Function<AntennaArray, Estimator> setUp;
  private final LongSupplier nanoTime;
  private volatile long sweptAt;

  EstimatorCache(Function<AntennaArray, Estimator> setUp, LongSupplier nanoTime) {
    this.setUp = setUp;
    this.nanoTime = nanoTime;
    sweptAt = nanoTime.getAsLong();
  }

  Prepared of(Version version) {
    long now = nanoTime.getAsLong();
    Prepared known = prepared.get(version);
    Prepared found = known != null ? known : prepared.computeIfAbsent(version, Prepared::new);
    // Threads slow each other down by writing here, and an initial array is kept anyway.
    if (!version.isInitial()) {
      found.usedAt = now;
    }
    if (known == null || now - sweptAt > SWEEP_NANOS) {
      sweep(now);
    }
    return found;
  }

  private void sweep(long now) {
    sweptAt = now;
    record Use(Version version, long idleNanos) {}
    List<Use> latestFirst =
        prepared.values().stream()
            .filter(one -> !one.version.isInitial())
            .map(one -> new Use(one.version, now - one.usedAt))
            .sorted(Comparator.comparingLong(Use::idleNanos))
            .toList();
    Map<String, Integer> kept = new HashMap<>();
    for (Use use : latestFirst) {
      if (use.idleNanos() > IDLE_NANOS
          || kept.merge(use.version().array().name(), 1, Integer::sum) > MOST_OF_A_NAME) {
        prepared.remove(use.version());
      }
    }
  }
}
