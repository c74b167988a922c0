package io.srtl1.cli.internal.capture;

import io.srtl1.fmcw.internal.FrameCells;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Replayer;
import io.srtl1.processor.internal.ClusterWatch;
import io.srtl1.processor.internal.Health;
import io.srtl1.processor.internal.MetricFamily;
import io.srtl1.processor.internal.Monitored;
import io.srtl1.processor.internal.ProgramMetrics;
import io.srtl1.radar.internal.Dca1000.Count;
import io.srtl1.radar.internal.LiveFrames;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A running {@code capture}: its cells, its health and its metrics. */
public final class Capture implements Monitored, AutoCloseable {
  private static final String PREFIX = "srtl1_capture_";

  private final ProgramMetrics metrics = new ProgramMetrics();
  private final LiveFrames live;

  private final SnapshotSource source;
  private final ClusterWatch watch;
  private final Runnable stopJmx;
  private final AtomicLong frames = total("frames", "Frames that were searched for cells.");
  private final AtomicLong lossyFrames =
      total("lossy_frames", "Frames that lack some of their packets.");
  private final AtomicLong cells = total("cells", "Cells that were found.");
  private final AtomicLong surplus =
      total("surplus_cells", "Cells left out, past the limit for a frame.");
  private final AtomicLong clipped = total("clipped_values", "ADC values at full scale.");
  private volatile double lastFrameSeconds;

  public Capture(RadarInput radar, LiveFrames live, String sensorId, Cluster cluster)
      throws IOException {
    this.live = live;

    source = radar.open(live, sensorId, this::count);
    watch = ClusterWatch.ofProducer(cluster, cluster.snapshots().name());
    total("packets", "UDP packets received.", () -> live.count(Count.PACKETS));
    total(
        "stray_packets",
        "Packets dropped because they fit no frame.",
        () -> live.count(Count.STRAY_PACKETS));
    total(
        "late_packets",
        "Packets dropped as repeats, or as too late for their frame.",
        () -> live.count(Count.LATE_PACKETS));
    total("lost_bytes", "Bytes of samples that never arrived.", () -> live.count(Count.LOST_BYTES));
    total(
        "restarts",
        "Times that the card's byte count began again.",
        () -> live.count(Count.RESTARTS));
    total(
        "dropped_frames",
        "Frames dropped because the search or Kafka was too slow.",
        live::dropped);
    metrics.gauge(
        new MetricFamily(PREFIX + "last_frame_timestamp_seconds", "When the latest frame arrived."),
        () -> lastFrameSeconds);
    metrics.gauge(Monitored.READY, () -> health().ready() ? 1 : 0);
    stopJmx = metrics.startJmx();
  }

  /** The cells to publish. They end with the socket, or with the last frame that is wanted. */
  public Replayer.Pass cells() {
    return new Replayer.Pass() {
      @Override
      public @Nullable Entry next() throws IOException {
        return source.next();
      }

      @Override
      public void close() throws IOException {
        source.close();
      }
    };
  }

  @Override
  public Health health() {
    return watch.reachable() ? Health.RUNNING : Health.WAITING_FOR_BROKER;
  }

  @Override
  public String metricsText() {
    return metrics.prometheusText();
  }

  public String summary() {
    return "Found %s cells in %s frames of %s packets. %s frames lacked packets; %s frames and %s packets were dropped."
        .formatted(
            cells,
            frames,
            live.count(Count.PACKETS),
            lossyFrames,
            live.dropped(),
            live.count(Count.STRAY_PACKETS) + live.count(Count.LATE_PACKETS));
  }

  @Override
  public void close() {
    watch.close();
    stopJmx.run();
  }

  private void count(FrameCells frame) {
    frames.incrementAndGet();
    lossyFrames.addAndGet(frame.loss() > 0 ? 1 : 0);
    cells.addAndGet(frame.cells().size());
    surplus.addAndGet(frame.surplus());
    clipped.addAndGet(frame.clipped());
    lastFrameSeconds = frame.time().toEpochMilli() / 1e3;
  }

  private AtomicLong total(String name, String help) {
    AtomicLong count = new AtomicLong();
    total(name, help, count::get);
    return count;
  }

  private void total(String name, String help, Supplier<Number> reading) {
    metrics.gauge(new MetricFamily(PREFIX + name + "_total", help), reading);
  }
}
