package io.srtl1.processor.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** A short run of a processor that starts with the built-in array. */
public final class ArrayRun {
  private ArrayRun() {}

  /** Solves 40 snapshots, audits them, and returns the metrics. */
  public static String process(
      Cluster cluster, boolean live, Function<Instant, AntennaArray> expected) throws IOException {
    ArrayCatalogue catalogue = new ArrayCatalogue(List.of(BuiltInArray.get()));
    Detector detector = new Detector(catalogue, Settings.defaults());
    ProcessorSettings settings = new ProcessorSettings(null, 1, false);
    try (Feed feed = new Feed(cluster);
        SnapshotProcessor processor =
            SnapshotProcessor.start(cluster, detector, settings, live ? catalogue : null)) {
      feed.finish(40);
      assertThat(Audit.of(cluster, expected).events()).isEqualTo(40);
      return processor.metricsText();
    }
  }
}
