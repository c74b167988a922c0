package io.srtl1.cli.internal.capture;

import io.srtl1.fmcw.internal.FrameCells;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.radar.internal.Dca1000.Count;
import io.srtl1.radar.internal.LiveFrames;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Captures the cells in a DCA1000's raw frames. */
public final class CardCapture implements Capture {
  private final LiveFrames live;
  private final SnapshotSource source;
  private final CaptureStatus status;
  private final AtomicLong frames;
  private final AtomicLong lossyFrames;
  private final AtomicLong cells;
  private final AtomicLong surplus;
  private final AtomicLong clipped;

  public CardCapture(RadarInput radar, LiveFrames live, String sensorId, Cluster cluster)
      throws IOException {
    this.live = live;
    source = radar.open(live, sensorId, this::count);
    status = new CaptureStatus(cluster, cluster.snapshots().name(), () -> true);
    frames = status.total("frames", "Frames that were searched for cells.");
    lossyFrames = status.total("lossy_frames", "Frames that lack some of their packets.");
    cells = status.total("cells", "Cells that were found.");
    surplus = status.total("surplus_cells", "Cells left out, past the limit for a frame.");
    clipped = status.total("clipped_values", "ADC values at full scale.");
    status.total("packets", "UDP packets received.", () -> live.count(Count.PACKETS));
    status.total(
        "stray_packets",
        "Packets dropped because they fit no frame.",
        () -> live.count(Count.STRAY_PACKETS));
    status.total(
        "late_packets",
        "Packets dropped as repeats, or as too late for their frame.",
        () -> live.count(Count.LATE_PACKETS));
    status.total(
        "lost_bytes", "Bytes of samples that never arrived.", () -> live.count(Count.LOST_BYTES));
    status.total(
        "restarts",
        "Times that the card's byte count began again.",
        () -> live.count(Count.RESTARTS));
    status.total(
        "dropped_frames",
        "Frames dropped because the search or Kafka was too slow.",
        live::dropped);
  }

  @Override
  public @Nullable Entry next() throws IOException {
    return source.next();
  }

  @Override
  public CaptureStatus status() {
    return status;
  }

  @Override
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
  public void close() throws IOException {
    source.close();
  }

  private void count(FrameCells frame) {
    frames.incrementAndGet();
    lossyFrames.addAndGet(frame.loss() > 0 ? 1 : 0);
    cells.addAndGet(frame.cells().size());
    surplus.addAndGet(frame.surplus());
    clipped.addAndGet(frame.clipped());
    status.frameArrived(frame.time());
  }
}
