package io.srtl1.processor.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.ArrayFollower;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running processor: {@link RadarTopology} in a {@link StreamsRunner}. */
public final class SnapshotProcessor implements Monitored, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SnapshotProcessor.class);

  private final StreamsRunner runner;
  private final LiveArrays arrays;

  private SnapshotProcessor(StreamsRunner runner, LiveArrays arrays) {
    this.runner = runner;
    this.arrays = arrays;
  }

  /** Creates missing topics and starts. The processor is ready a moment later. */
  public static SnapshotProcessor start(
      Cluster cluster, Detector detector, ProcessorSettings settings) throws IOException {
    return start(cluster, detector, settings, null);
  }

  /**
   * The same, with arrays that can change.
   *
   * @param live the detector's catalogue, to be kept in step with the array topic; null for none
   */
  public static SnapshotProcessor start(
      Cluster cluster, Detector detector, ProcessorSettings settings, @Nullable ArrayCatalogue live)
      throws IOException {
    cluster.prepare(cluster.snapshots().name(), cluster.detections().name(), cluster.deadLetters());
    describe(detector);
    LiveArrays arrays =
        live == null ? LiveArrays.NONE : new LiveArrays(ArrayFollower.start(cluster, live));
    try {
      RadarApplication application =
          cluster.make(() -> new RadarApplication(cluster, detector, settings, arrays));
      return new SnapshotProcessor(StreamsRunner.start(cluster, application), arrays);
    } catch (RuntimeException e) {
      arrays.close();
      throw e;
    }
  }

  @Override
  public Health health() {
    return runner.health();
  }

  @Override
  public String metricsText() {
    return runner.metricsText();
  }

  /** See {@link StreamsRunner#ended}. */
  public CompletionStage<Void> ended() {
    return runner.ended();
  }

  @Override
  public void close() {
    runner.close();
    arrays.close();
  }

  private static void describe(Detector detector) {
    for (AntennaArray array : detector.arrays()) {
      LOG.info("Array {}", Text.printable(array.toString()));
    }
    LOG.info("Solver {}", detector.settings());
    // The sentence is the same for any number of elements.
    LOG.info("{}", new ResolvedSettings(detector.settings(), 2).assumptions());
    LOG.info("Kernel {}", Estimator.kernel());
  }
}
