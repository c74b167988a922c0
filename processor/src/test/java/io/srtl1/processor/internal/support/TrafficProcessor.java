package io.srtl1.processor.internal.support;

import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import java.io.IOException;

/** A processor in the test's JVM, with the array of {@link SampleTraffic}. */
public final class TrafficProcessor {
  private TrafficProcessor() {}

  public static SnapshotProcessor start(Cluster cluster) throws IOException {
    return SnapshotProcessor.start(
        cluster,
        new Detector(SampleTraffic.arrays(), Settings.defaults()),
        ProcessorSettings.defaults());
  }
}
