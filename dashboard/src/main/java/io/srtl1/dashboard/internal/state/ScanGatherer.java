package io.srtl1.dashboard.internal.state;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.dashboard.internal.Point;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.Scan;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.internal.SnapshotId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes scans of events. A snapshot is one at once. A frame's cells may come in any order, between
 * those of other frames, and more than once.
 */
final class ScanGatherer {
  /** How long a frame waits for a cell that it is known to lack. */
  static final long PATIENCE_MS = 2000;

  /** A frame that does not state its number of cells is over after this much silence. */
  static final long SILENCE_MS = 200;

  /** Or after this long, so that a sensor whose frame number stands still is shown too. */
  static final long LONGEST_MS = 1000;

  /** In one frame, and also its most cells. The front end and the tracker have the same limit. */
  static final int MOST_POINTS = 4096;

  /** The room for all open frames, in list entries: some 20 MB. */
  static final int ROOM = 100_000;

  /** As for the tracker, cells belong together by their frame, or else by their time. */
  private record Key(String sensor, @Nullable Long frame, @Nullable Instant capturedAt) {
    static Key of(DetectionEvent cell) {
      Long frame = cell.getFrame();
      return new Key(cell.getSensorId(), frame, frame == null ? cell.getCapturedAt() : null);
    }
  }

  private final Consumer<Scan> next;
  private final Map<Key, Frame> oldestFirst = new LinkedHashMap<>();
  private long weight;

  ScanGatherer(Consumer<Scan> next) {
    this.next = next;
  }

  void add(ReceivedEvent received, long now) {
    if (!received.isCell()) {
      next.accept(Scan.of(received));
      return;
    }
    Key key = Key.of(received.event());
    Frame frame = oldestFirst.computeIfAbsent(key, unused -> new Frame(received, now));
    weight -= frame.weight();
    frame.add(received, now);
    weight += frame.weight();
    if (frame.isFull()) {
      close(key);
    }
    while (weight > ROOM) {
      close(oldestFirst.keySet().iterator().next());
    }
  }

  /** Hands on the frames that have waited long enough, as they are. */
  void expire(long now) {
    oldestFirst.entrySet().stream()
        .filter(open -> open.getValue().isOverdue(now))
        .map(Map.Entry::getKey)
        .toList()
        .forEach(this::close);
  }

  private void close(Key key) {
    Frame frame = oldestFirst.remove(key);
    if (frame != null) {
      weight -= frame.weight();
      next.accept(frame.scan());
    }
  }

  private static final class Frame {
    private final Set<Long> sequences = new HashSet<>();
    private final List<Point> points = new ArrayList<>();
    private final @Nullable Integer cellCount;
    private final long openedAt;
    private SnapshotId first;
    private ReceivedEvent strongest;
    private long arrivedAt;
    private long heardAt;

    Frame(ReceivedEvent opening, long now) {
      openedAt = now;
      cellCount = opening.event().getCellCount();
      first = SnapshotId.of(opening.event());
      strongest = opening;
    }

    void add(ReceivedEvent cell, long now) {
      if (sequences.add(cell.event().getSequence())) {
        Point.of(cell).stream().limit(MOST_POINTS - points.size()).forEach(points::add);
        first = cell.event().getSequence() < first.sequence() ? SnapshotId.of(cell.event()) : first;
        strongest = peak(cell) > peak(strongest) ? cell : strongest;
        arrivedAt = Math.max(arrivedAt, cell.at());
        heardAt = now;
      }
    }

    boolean isFull() {
      return sequences.size() >= Math.min(MOST_POINTS, requireNonNullElse(cellCount, MOST_POINTS));
    }

    boolean isOverdue(long now) {
      return cellCount == null
          ? now - heardAt >= SILENCE_MS || now - openedAt >= LONGEST_MS
          : now - heardAt >= PATIENCE_MS;
    }

    long weight() {
      return sequences.isEmpty()
          ? 0
          : Monitor.weight(strongest.event()) + sequences.size() + points.size();
    }

    Scan scan() {
      points.sort(Comparator.comparingDouble(point -> -point.source().getAmplitude()));
      return new Scan(first, arrivedAt, strongest, sequences.size(), List.copyOf(points), null);
    }

    private static double peak(ReceivedEvent cell) {
      var found = cell.event().getDetections();
      return found.isEmpty() ? -1 : found.get(0).getAmplitude();
    }
  }
}
