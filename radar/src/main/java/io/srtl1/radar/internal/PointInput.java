package io.srtl1.radar.internal;

import io.srtl1.radar.internal.points.CloudFrame;
import io.srtl1.radar.internal.points.CloudReader;
import io.srtl1.radar.internal.points.DemoConfig;
import io.srtl1.radar.internal.points.DemoStream;
import io.srtl1.radar.internal.points.Remarks;
import io.srtl1.radar.internal.points.Remarks.Loss;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A board's own points, from a file or a port: a record for each frame, counted from 0. */
public final class PointInput implements Closeable {
  private final CloudReader reader;
  private final String sensorId;
  private final Remarks remarks;
  private long sequence;

  private PointInput(CloudReader reader, String sensorId, Remarks remarks) {
    this.reader = reader;
    this.sensorId = sensorId;
    this.remarks = remarks;
  }

  /**
   * Reads the data port of one of TI's demos. Its frames have no times. {@link #next} waits for no
   * more than a frame, and may be called again after the stream has thrown.
   *
   * @param config the lines of the board's .cfg, or none. SDK 1 and 2 need them for speeds.
   */
  public static PointInput ofPort(
      InputStream port, String sensorId, List<String> config, Consumer<String> notices) {
    Remarks remarks = new Remarks(sensorId, notices);
    return new PointInput(new DemoStream(port, DemoConfig.of(config), remarks), sensorId, remarks);
  }

  /** The next frame, or null after the last. With no time, it has 1970-01-01. */
  public @Nullable PointCloud next() throws IOException {
    CloudFrame frame = reader.next();
    if (frame == null) {
      remarks.sayLosses();
      return null;
    }
    List<CloudPoint> points = frame.points().stream().filter(this::isPoint).toList();
    return new PointCloud(sensorId, sequence++, Instant.EPOCH, frame.number(), points);
  }

  /** How many damaged frames have been skipped so far. */
  public long damaged() {
    return remarks.counted(Loss.DAMAGED_FRAME);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean isPoint(CloudPoint point) {
    float size = Math.abs(point.getXM()) + Math.abs(point.getYM()) + Math.abs(point.getZM());
    if (size > 0 && Float.isFinite(size)) {
      return true;
    }
    remarks.count(size == 0 ? Loss.PLACEHOLDER : Loss.NO_PLACE);
    return false;
  }
}
