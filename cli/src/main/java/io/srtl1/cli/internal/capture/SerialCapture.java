package io.srtl1.cli.internal.capture;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Captures a board's own points. */
public final class SerialCapture implements Capture {
  private final LiveBoard board;
  private final long mostFrames;
  private final CaptureStatus status;
  private final AtomicLong frames;
  private final AtomicLong points;

  public SerialCapture(LiveBoard board, long mostFrames, Cluster cluster) {
    this.board = board;
    this.mostFrames = mostFrames;
    status = new CaptureStatus(cluster, cluster.points().name(), board::isConnected);
    frames = status.total("frames", "Frames that were read.");
    points = status.total("points", "Points in those frames.");
    status.total("serial_bytes", "Bytes that came on the data port.", board.bytes::get);
    status.total("damaged_frames", "Frames skipped as damaged.", board.damaged::get);
    status.total(
        "dropped_frames",
        "Frames dropped because Kafka was too slow, or they had too many points.",
        board.dropped::get);
    status.total("restarts", "Times that a lost port came back.", board.reconnections::get);
  }

  @Override
  public @Nullable Entry next() throws IOException {
    PointCloud cloud = frames.get() < mostFrames ? board.next() : null;
    if (cloud == null) {
      return null;
    }
    frames.incrementAndGet();
    points.addAndGet(cloud.getPoints().size());
    status.frameArrived(cloud.getCapturedAt());
    return Entry.of(cloud);
  }

  @Override
  public CaptureStatus status() {
    return status;
  }

  @Override
  public String summary() {
    return "Read %s points in %s frames. %s frames were damaged, and %s were dropped."
        .formatted(points, frames, board.damaged, board.dropped);
  }

  @Override
  public void close() {
    board.close();
  }
}
