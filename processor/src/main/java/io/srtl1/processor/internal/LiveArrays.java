package io.srtl1.processor.internal;

import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.kafka.internal.ArrayFollower;
import io.srtl1.schemas.Snapshot;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The processor's side of the array topic. It is read beside the topology, not by it: a global
 * store cannot tell a stream thread that it is behind, and would change the topology.
 */
record LiveArrays(@Nullable ArrayFollower follower) {
  /** The arrays never change. */
  static final LiveArrays NONE = new LiveArrays(null);

  private static final MetricFamily VERSIONS =
      new MetricFamily(
          "srtl1_array_versions", "Versions of arrays that were taken from the array topic.");
  private static final MetricFamily SKIPPED =
      new MetricFamily(
          "srtl1_skipped_arrays_total", "Records of the array topic that held no usable array.");

  void declare(ProgramMetrics metrics) {
    if (follower != null) {
      ArrayCatalogue catalogue = follower.catalogue();
      metrics.gauge(
          VERSIONS,
          () -> catalogue.versions().stream().filter(version -> !version.isInitial()).count());
      metrics.gauge(SKIPPED, follower::skipped);
    }
  }

  /** Holds a snapshot back until its array is known. A stop leaves it uncommitted. */
  void await(Snapshot snapshot, BooleanSupplier stopped) {
    if (follower != null && !follower.await(snapshot.getCapturedAt(), stopped)) {
      throw new CancellationException("Stopped while waiting for the array topic.");
    }
  }

  boolean isBehind() {
    return follower != null && follower.isBehind();
  }

  void close() {
    if (follower != null) {
      follower.close();
    }
  }
}
