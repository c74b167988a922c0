package io.srtl1.recordings.internal.verify;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Scan;
import io.srtl1.core.internal.ScanGatherer;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SnapshotId;
import io.srtl1.schemas.internal.Text;
import io.srtl1.tracking.internal.ScanSettings;
import io.srtl1.tracking.internal.ScanTracker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Tracks a recording's stored events and clouds again, and compares with its stored tracks. A track
 * depends on all that came before it, so a sensor's scans can be compared only in an unbroken run
 * from scan 0.
 */
public final class TrackCheck {
  private static final int LISTED = 20;

  /** Events and tracks that wait for each other. */
  private static final int MOST_WAITING = 50_000;

  /** The tracker's arithmetic is the same everywhere, so this only spares a later release. */
  private static final double TOLERANCE = 1e-6;

  private final Map<String, Sensor> sensors = new HashMap<>();
  private final List<String> listed = new ArrayList<>();
  private long waiting;
  private long stored;
  private long compared;
  private long differing;
  private long older;

  public void add(Entry entry) {
    DetectionEvent event = entry.event();
    TrackEvent tracks = entry.tracks();
    if (event != null) {
      sensor(event.getSensorId()).add(() -> TrackEvents.cell(event));
    }
    PointCloud cloud = entry.cloud();
    if (cloud != null) {
      sensor(cloud.getSensorId()).add(() -> TrackEvents.cell(cloud));
    }
    if (tracks != null) {
      stored++;
      sensor(tracks.getSensorId()).add(tracks);
    }
    if (waiting > MOST_WAITING) {
      sensors.values().removeIf(sensor -> sensor.next == 0 || sensor.size() > MOST_WAITING / 4);
      waiting = sensors.values().stream().mapToLong(Sensor::size).sum();
    }
    if (waiting > MOST_WAITING || sensors.size() > MOST_WAITING) {
      sensors.clear();
      waiting = 0;
    }
  }

  public List<String> differences() {
    List<String> lines = new ArrayList<>(listed);
    if (differing > LISTED) {
      lines.add("... and the tracks of " + (differing - LISTED) + " more scans.");
    }
    return lines;
  }

  /** Sentences to follow the summary of the snapshots. Empty if there are no tracks. */
  public String summary() {
    String outcome =
        compared == 0
            ? ""
            : " The tracks of %s of %s scans match.".formatted(compared - differing, compared);
    outcome +=
        older == 0
            ? ""
            : " Left out: the tracks of %s scans, which came from an older tracker."
                .formatted(older);
    return compared + older == stored
        ? outcome
        : "%s Left out: the tracks of %s scans, which are repeats or depend on events that were not recorded."
            .formatted(outcome, stored - compared - older);
  }

  /** A cloud takes the memory of many events. */
  private static long weight(Cell<Point> cell) {
    return 1 + (cell.count() == Cell.CLOUD ? cell.items().size() / 16 : 0);
  }

  private Sensor sensor(String id) {
    return sensors.computeIfAbsent(id, unused -> new Sensor());
  }

  private void report(TrackEvent tracks, @Nullable String fault) {
    compared++;
    if (fault != null && ++differing <= LISTED) {
      listed.add(Text.printable(tracks.getSensorId() + " #" + tracks.getSequence() + ": " + fault));
    }
  }

  private static @Nullable String difference(List<TrackedTarget> stored, List<TrackedTarget> now) {
    if (!ids(stored).equals(ids(now))) {
      return "the tracks are %s, and were %s".formatted(ids(now), ids(stored));
    }
    for (int i = 0; i < now.size(); i++) {
      for (Schema.Field field : TrackedTarget.SCHEMA$.getFields()) {
        Object is = now.get(i).get(field.pos());
        Object was = stored.get(i).get(field.pos());
        if (!isClose(is, was)) {
          return "track %s has %s %s, and had %s"
              .formatted(now.get(i).getTrackId(), field.name(), is, was);
        }
      }
    }
    return null;
  }

  private static boolean isClose(@Nullable Object a, @Nullable Object b) {
    return Objects.equals(a, b)
        || (a instanceof Double x && b instanceof Double y && Math.abs(x - y) <= TOLERANCE);
  }

  private static List<Long> ids(List<TrackedTarget> tracks) {
    return tracks.stream().map(TrackedTarget::getTrackId).toList();
  }

  private final class Sensor {
    private final ScanGatherer<Point> gatherer = new ScanGatherer<>(TrackCheck::weight);
    private final Map<SnapshotId, ScanGatherer.Open<Point>> byCell = new HashMap<>();
    private final Map<Long, TrackEvent> scans = new HashMap<>();
    private @Nullable ScanTracker tracker;
    private String settings = "";
    private boolean isOlder;
    private long next;

    long size() {
      return gatherer.weight() + scans.size();
    }

    void add(Supplier<Cell<Point>> checked) {
      try {
        Cell<Point> cell = checked.get();
        ScanGatherer.Open<Point> open = gatherer.add(cell, 0);
        if (open != null) {
          byCell.put(id(cell), open);
          waiting += weight(cell);
        }
      } catch (InvalidInputException e) {
        return; // The tracker left it out too.
      }
      advance();
    }

    void add(TrackEvent tracks) {
      if (tracks.getScan() == 0) {
        next = 0;
      }
      if (tracks.getScan() >= next) {
        waiting += scans.put(tracks.getScan(), tracks) == null ? 1 : 0;
        advance();
      }
    }

    private void advance() {
      for (TrackEvent tracks = scans.get(next); tracks != null; tracks = scans.get(next)) {
        ScanGatherer.Open<Point> open = byCell.get(SnapshotId.of(tracks));
        if (open == null || open.scan().cells().size() != tracks.getEventCount()) {
          return;
        }
        Scan<Point> scan = gatherer.close(open);
        scans.remove(next++);
        scan.cells().forEach(cell -> byCell.remove(id(cell)));
        waiting -= 1 + scan.cells().stream().mapToLong(TrackCheck::weight).sum();
        compare(tracks, scan);
      }
    }

    private void compare(TrackEvent tracks, Scan<Point> scan) {
      isOlder =
          (isOlder && tracks.getScan() > 0)
              || ScanTracker.isOfOlderTracker(scan.first(), tracks.getSettings());
      if (isOlder) {
        older++;
        return;
      }
      try {
        if (tracker == null || tracks.getScan() == 0) {
          tracker = new ScanTracker(ScanSettings.parse(tracks.getSettings()));
        } else if (!settings.equals(tracks.getSettings())) {
          tracker = tracker.with(ScanSettings.parse(tracks.getSettings()));
        }
        settings = tracks.getSettings();
        TrackEvent again = TrackEvents.event(tracker.update(scan));
        report(tracks, difference(tracks.getTracks(), again.getTracks()));
      } catch (InvalidInputException e) {
        report(tracks, "it cannot be tracked. " + e.getMessage());
      }
    }

    private static SnapshotId id(Cell<Point> cell) {
      return new SnapshotId(cell.sensorId(), cell.sequence(), cell.capturedAt());
    }
  }
}
