package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Scan;
import io.srtl1.tracking.Targets;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.internal.filter.SensorModel;
import io.srtl1.tracking.internal.filter.TrackTable;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tracks one sensor's whole scans, in the order given. A step back in time is a restart. */
public final class ScanTracker {
  private final ScanSettings settings;
  private final ScanClock clock;
  private final Map<Integer, String> settingsTexts = new HashMap<>();
  private SensorModel sensor = new SensorModel(Pose.ORIGIN);
  private TrackTable table;
  private @Nullable Cell<Point> last;
  private long scans;

  public ScanTracker(ScanSettings settings) {
    this.settings = settings;
    clock = new ScanClock(settings.rate());
    table = new TrackTable(settings.tracker(), 0);
  }

  /**
   * Whether a scan was tracked by release 1.0, whose tracks of bodies cannot be made again. Later
   * releases name the targets in the settings of every frame. Bearings are tracked as they were.
   */
  public static boolean isOfOlderTracker(Cell<?> first, String settings) {
    return first.count() != Cell.ALONE && !settings.contains("targets=");
  }

  /** A copy with other settings, as when an application is started again with new flags. */
  public ScanTracker with(ScanSettings others) {
    return Stored.decode(Stored.encode(this::write), in -> new ScanTracker(others).read(in, ""));
  }

  public TrackedScan update(Scan<Point> scan) {
    Cell<Point> first = scan.first().holding(List.of());
    Set<Warning> warnings = EnumSet.noneOf(Warning.class);
    double dt = last == null ? 0 : clock.secondsBetween(last, first);
    if (dt < 0 || (last != null && Cell.ORDER.compare(first, last) <= 0)) {
      table = new TrackTable(settings.tracker(), table.lastId());
      sensor = new SensorModel(Pose.ORIGIN);
      dt = 0;
    } else if (last != null && clock.jumps(last, first)) {
      warnings.add(Warning.FRAMES_JUMP);
    }
    last = first;

    Targets wanted =
        settings
            .tracker()
            .targets()
            .orElse(first.count() == Cell.CLOUD ? Targets.MOVING : Targets.ALL);
    // An overfull scan loses its weakest points.
    List<Point> points =
        scan.items().stream().sorted(Point.STRONGEST_FIRST).limit(Limits.SCAN_DETECTIONS).toList();
    List<Track> tracks = table.update(dt, points, sensor, wanted);
    if (sensor.speedsContradictRanges()) {
      warnings.add(Warning.SPEEDS_CONTRADICT_RANGES);
    }
    return new TrackedScan(
        scans++, first, scan.cells().size(), tracks, settingsText(first, wanted), warnings);
  }

  private String settingsText(Cell<Point> first, Targets wanted) {
    return settingsTexts.computeIfAbsent(
        Math.min(first.count(), Cell.UNCOUNTED),
        kind ->
            (kind == Cell.ALONE
                    ? settings
                    : new ScanSettings(settings.tracker().withTargets(wanted), settings.rate()))
                .toString());
  }

  void write(Stored.Output out) {
    out.writeLong(scans);
    if (last != null) {
      out.writeCell(last);
    }
    out.writeLong(table.lastId());
    sensor.write(out);
    table.write(out);
    clock.write(out);
  }

  ScanTracker read(Stored.Input in, String sensorId) throws IOException {
    scans = in.readLong();
    last = scans > 0 ? in.readCell(sensorId) : null;
    table = new TrackTable(settings.tracker(), in.readLong());
    sensor.read(in);
    table.read(in);
    if (in.version() >= 3) {
      clock.read(in);
    }
    return this;
  }
}
