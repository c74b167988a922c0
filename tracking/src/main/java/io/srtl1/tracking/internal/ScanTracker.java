package io.srtl1.tracking.internal;

import io.srtl1.tracking.internal.filter.TrackTable;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tracks one sensor's whole scans, in the order given. A step back in time is a restart. */
public final class ScanTracker {
  private final ScanSettings settings;
  private TrackTable table;
  private @Nullable ScanPart last;
  private long scans;

  public ScanTracker(ScanSettings settings) {
    this.settings = settings;
    table = new TrackTable(settings.tracker());
  }

  /** A copy with other settings, as when an application is started again with new flags. */
  public ScanTracker with(ScanSettings others) {
    return Stored.decode(Stored.encode(this::write), new ScanTracker(others)::read);
  }

  /** The parts are those of one scan, in order. */
  public TrackedScan update(List<ScanPart> parts) {
    ScanPart first = parts.get(0).withoutPlots();
    double dt = last == null ? 0 : secondsBetween(last, first);
    if (dt < 0 || (last != null && ScanPart.ORDER.compare(first, last) <= 0)) {
      table = table.restarted();
      dt = 0;
    }
    last = first;
    return new TrackedScan(scans++, first, parts.size(), table.update(dt, strongestFirst(parts)));
  }

  private double secondsBetween(ScanPart from, ScanPart to) {
    Double rate = settings.rate();
    if (rate == null && (from.hasTime() || to.hasTime())) {
      return TrackTable.secondsBetween(from.capturedAt(), to.capturedAt());
    }
    Long fromFrame = from.frame();
    Long toFrame = to.frame();
    double steps =
        fromFrame != null && toFrame != null && from.cells() != ScanPart.WHOLE
            ? toFrame.doubleValue() - fromFrame.doubleValue()
            : ((double) to.sequence() - (double) from.sequence()) * from.snapshots();
    return steps / (rate == null ? ScanSettings.USUAL_RATE : rate);
  }

  /** A body starts from its strongest point, and an overfull scan loses its weakest. */
  private static List<Plot> strongestFirst(List<ScanPart> parts) {
    return parts.stream()
        .flatMap(part -> part.plots().stream())
        .sorted(Comparator.comparingDouble(plot -> -plot.snrDb()))
        .limit(Plot.MOST_IN_A_SCAN)
        .toList();
  }

  void write(Stored.Output out) {
    out.writeLong(scans);
    if (last != null) {
      last.write(out);
    }
    table.write(out);
  }

  ScanTracker read(Stored.Input in) throws IOException {
    scans = in.readLong();
    last = scans > 0 ? ScanPart.read(in) : null;
    table.read(in);
    return this;
  }
}
