package io.srtl1.tracking.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts one sensor's events in order, makes scans of them, and tracks each scan once. */
final class SensorTracker {
  /** So many scans in a row that fit nowhere in the sensor's past show that it has restarted. */
  private static final int SCANS_OF_A_RESTART = 3;

  private final String sensorId;
  private final SensorTrackers.Listener listener;
  private final History history = new History();
  private final ReorderBuffer buffer = new ReorderBuffer();
  private final List<ScanPart> strangers = new ArrayList<>();
  private final ScanTracker tracker;
  private long heardAt;

  SensorTracker(
      String sensorId, ScanSettings settings, SensorTrackers.Listener listener, long now) {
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

  /** The weight of the parts that wait. */
  long weight() {
    return buffer.weight();
  }

  void offer(ScanPart part, long now) {
    if (history.last() == null && !buffer.isEmpty() && startsAnew(part, buffer.first())) {
      flush();
    }
    if (history.isPast(part)) {
      offerPast(part, now);
      return;
    }
    dropStrangers();
    if (!buffer.add(part, now)) {
      listener.dropped(sensorId, Drop.REDELIVERED);
      return;
    }
    heardAt = now;
    while (!buffer.isEmpty() && buffer.isReady(history.last())) {
      release(part);
    }
    if (buffer.contains(part)) {
      listener.held(sensorId, part);
    }
  }

  /** Takes back a part that was held before a crash. */
  void hold(ScanPart part, long now) {
    if (history.isPast(part)) {
      listener.released(sensorId, part);
    } else {
      buffer.add(part, now);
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
      dropStrangers();
    } else {
      release(null);
      releaseWaitingSince(Long.MIN_VALUE);
    }
  }

  /** Waits for nothing more. */
  void flush() {
    releaseWaitingSince(Long.MAX_VALUE);
    dropStrangers();
  }

  private static boolean startsAnew(ScanPart part, ScanPart first) {
    return History.replaces(part, first) && !part.sharesScanWith(first);
  }

  private void offerPast(ScanPart part, long now) {
    Drop why = history.explain(part);
    if (why != null
        && (strangers.isEmpty() || !History.follows(part, strangers.get(strangers.size() - 1)))) {
      listener.dropped(sensorId, why);
      return;
    }
    strangers.add(part);
    if (showsRestart()) {
      List<ScanPart> start = strangers.stream().sorted(ScanPart.ORDER).toList();
      strangers.clear();
      flush();
      history.clear();
      listener.restarted(sensorId);
      start.forEach(first -> offer(first, now));
    }
  }

  private boolean showsRestart() {
    int scans = 0;
    int weight = 0;
    for (int i = 0; i < strangers.size(); i++) {
      scans += i > 0 && strangers.get(i).sharesScanWith(strangers.get(i - 1)) ? 0 : 1;
      weight += strangers.get(i).weight();
    }
    return scans >= SCANS_OF_A_RESTART || weight > Plot.MOST_IN_A_SCAN;
  }

  private void dropStrangers() {
    strangers.forEach(unused -> listener.dropped(sensorId, Drop.LATE));
    strangers.clear();
  }

  /** The part that has just come has not been reported as held. */
  @SuppressWarnings("ReferenceEquality")
  private void release(@Nullable ScanPart justCome) {
    List<ScanPart> scan = buffer.remove();
    for (ScanPart part : scan) {
      if (part != justCome) {
        listener.released(sensorId, part);
      }
    }
    if (history.isPast(scan.get(0))) {
      scan.forEach(unused -> listener.dropped(sensorId, Drop.LATE));
    } else {
      scan.forEach(history::add);
      listener.tracked(sensorId, tracker.update(scan));
    }
  }

  /** All but the parts that wait, which are stored one by one. */
  void write(Stored.Output out) {
    history.write(out);
    out.writeInt(strangers.size());
    for (ScanPart part : strangers) {
      part.write(out);
    }
    tracker.write(out);
  }

  SensorTracker read(Stored.Input in) throws IOException {
    history.read(in);
    for (int left = in.readInt(); left > 0; left--) {
      strangers.add(ScanPart.read(in));
    }
    tracker.read(in);
    return this;
  }
}
