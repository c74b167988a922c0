package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Scan;
import io.srtl1.tracking.internal.filter.TrackTable;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tracks one sensor's whole scans, in the order given. A step back in time is a restart. */
public final class ScanTracker {
  private final ScanSettings settings;
  private TrackTable table;
  private @Nullable Cell<Point> last;
  private long scans;

  public ScanTracker(ScanSettings settings) {
    this.settings = settings;
    table = new TrackTable(settings.tracker());
  }

  /** A copy with other settings, as when an application is started again with new flags. */
  public ScanTracker with(ScanSettings others) {
    return Stored.decode(Stored.encode(this::write), in -> new ScanTracker(others).read(in, ""));
  }

  public TrackedScan update(Scan<Point> scan) {
    Cell<Point> first = scan.first().holding(List.of());
    double dt = last == null ? 0 : secondsBetween(last, first);
    if (dt < 0 || (last != null && Cell.ORDER.compare(first, last) <= 0)) {
      table = table.restarted();
      dt = 0;
    }
    last = first;
    return new TrackedScan(
        scans++, first, scan.cells().size(), table.update(dt, strongestFirst(scan)));
  }

  private double secondsBetween(Cell<Point> from, Cell<Point> to) {
    Double rate = settings.rate();
    if (rate == null && (from.hasTime() || to.hasTime())) {
      return TrackTable.secondsBetween(from.capturedAt(), to.capturedAt());
    }
    Long fromFrame = from.frame();
    Long toFrame = to.frame();
    double steps =
        fromFrame != null && toFrame != null && from.count() != Cell.ALONE
            ? toFrame.doubleValue() - fromFrame.doubleValue()
            : ((double) to.sequence() - (double) from.sequence()) * from.snapshots();
    return steps / (rate == null ? ScanSettings.USUAL_RATE : rate);
  }

  /** A body starts from its strongest point, and an overfull scan loses its weakest. */
  private static List<Point> strongestFirst(Scan<Point> scan) {
    return scan.items().stream()
        .sorted(Comparator.comparingDouble(plot -> -plot.snrDb()))
        .limit(Limits.SCAN_DETECTIONS)
        .toList();
  }

  void write(Stored.Output out) {
    out.writeLong(scans);
    if (last != null) {
      out.writeCell(last);
    }
    table.write(out);
  }

  ScanTracker read(Stored.Input in, String sensorId) throws IOException {
    scans = in.readLong();
    last = scans > 0 ? in.readCell(sensorId) : null;
    table.read(in);
    return this;
  }
}
