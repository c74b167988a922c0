package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Scan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts one sensor's events in order, makes scans of them, and tracks each scan once. */
final class SensorTracker {
  /** So many scans in a row that fit nowhere in the sensor's past show that it has restarted. */
  private static final int SCANS_OF_A_RESTART = 3;

  private final String sensorId;
  private final TrackerPool.Listener listener;
  private final History history = new History();
  private final ReorderBuffer buffer = new ReorderBuffer();
  private final List<Cell<Point>> unexplained = new ArrayList<>();
  private final ScanTracker tracker;
  private long heardAt;

  SensorTracker(String sensorId, ScanSettings settings, TrackerPool.Listener listener, long now) {
    this.sensorId = sensorId;
    this.listener = listener;
    tracker = new ScanTracker(settings);
    heardAt = now;
  }

  String sensorId() {
    return sensorId;
  }

  /** When its last new event came. */
  long heardAt() {
    return heardAt;
  }

  /** The weight of the cells that wait. */
  long weight() {
    return buffer.weight();
  }

  void offer(Cell<Point> cell, long now) {
    if (history.last() == null && !buffer.isEmpty() && startsAnew(cell, buffer.first())) {
      flush();
    }
    if (history.isPast(cell)) {
      offerPast(cell, now);
      return;
    }
    dropUnexplained();
    if (!buffer.add(cell, now)) {
      listener.dropped(sensorId, Drop.REDELIVERED);
      return;
    }
    heardAt = now;
    while (!buffer.isEmpty() && buffer.isReady(history.last())) {
      release(cell);
    }
    if (buffer.holds(cell)) {
      listener.held(cell);
    }
  }

  /** Takes back a cell that was held before a crash. */
  void hold(Cell<Point> cell, long now) {
    if (history.isPast(cell)) {
      listener.released(cell);
    } else {
      buffer.add(cell, now);
    }
  }

  /** Gives up on what has been missing since this time, and says whether anything was. */
  boolean releaseWaitingSince(long time) {
    long before = weight();
    while (!buffer.isEmpty() && (buffer.waitingSince() <= time || buffer.isReady(history.last()))) {
      release(null);
    }
    return weight() < before;
  }

  /** Stops waiting for the first missing event, or else for a restart to show. */
  void giveUpGap() {
    if (buffer.isEmpty()) {
      dropUnexplained();
    } else {
      release(null);
      releaseWaitingSince(Long.MIN_VALUE);
    }
  }

  /** Waits for nothing more. */
  void flush() {
    releaseWaitingSince(Long.MAX_VALUE);
    dropUnexplained();
  }

  private static boolean startsAnew(Cell<Point> cell, Cell<Point> first) {
    return History.replaces(cell, first) && !cell.sharesScanWith(first);
  }

  private void offerPast(Cell<Point> cell, long now) {
    Drop why = history.explain(cell);
    if (why != null
        && (unexplained.isEmpty() || !cell.follows(unexplained.get(unexplained.size() - 1)))) {
      listener.dropped(sensorId, why);
      return;
    }
    unexplained.add(cell);
    if (showsRestart()) {
      List<Cell<Point>> start = unexplained.stream().sorted(Cell.ORDER).toList();
      unexplained.clear();
      flush();
      history.clear();
      listener.restarted(sensorId);
      start.forEach(first -> offer(first, now));
    }
  }

  private boolean showsRestart() {
    int scans = 0;
    long weight = 0;
    for (int i = 0; i < unexplained.size(); i++) {
      scans += i > 0 && unexplained.get(i).sharesScanWith(unexplained.get(i - 1)) ? 0 : 1;
      weight += ReorderBuffer.weight(unexplained.get(i));
    }
    return scans >= SCANS_OF_A_RESTART || weight > Limits.SCAN_DETECTIONS;
  }

  private void dropUnexplained() {
    unexplained.forEach(unused -> listener.dropped(sensorId, Drop.LATE));
    unexplained.clear();
  }

  /** The cell that has just come has not been reported as held. */
  @SuppressWarnings("ReferenceEquality")
  private void release(@Nullable Cell<Point> justCome) {
    Scan<Point> scan = buffer.remove();
    for (Cell<Point> cell : scan.cells()) {
      if (cell != justCome) {
        listener.released(cell);
      }
    }
    if (history.isPast(scan.first())) {
      scan.cells().forEach(unused -> listener.dropped(sensorId, Drop.LATE));
    } else {
      scan.cells().forEach(history::add);
      listener.tracked(tracker.update(scan));
    }
  }

  /** All but the cells that wait, which are stored one by one. */
  void write(Stored.Output out) {
    history.write(out);
    out.writeInt(unexplained.size());
    for (Cell<Point> cell : unexplained) {
      out.writeCell(cell);
    }
    tracker.write(out);
  }

  SensorTracker read(Stored.Input in) throws IOException {
    history.read(in, sensorId);
    for (int left = in.readInt(); left > 0; left--) {
      unexplained.add(in.readCell(sensorId));
    }
    tracker.read(in, sensorId);
    return this;
  }
}
