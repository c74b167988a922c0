package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a sensor's events have been tracked, as a few unbroken runs of sequence numbers. That is
 * enough to tell a redelivery of any age from a late event, and both from a restart.
 */
final class History {
  private static final int MOST_RUNS = 8;

  /** An event that is further back than this from all that was tracked is not merely late. */
  private static final Duration LATEST = Duration.ofMinutes(5);

  /** Both ends are cells without their points. */
  private record Run(Cell<Point> first, Cell<Point> last) {}

  private final List<Run> runs = new ArrayList<>();

  /** The latest cell that was tracked. */
  @Nullable Cell<Point> last() {
    return runs.isEmpty() ? null : runs.get(runs.size() - 1).last();
  }

  /** Whether a cell's turn has passed. */
  boolean isPast(Cell<Point> cell) {
    Cell<Point> last = last();
    return last != null && (Cell.ORDER.compare(cell, last) <= 0 || isRestOf(cell, last));
  }

  /** What a past cell is, or null if it fits nowhere, as after a restart of the sensor. */
  @Nullable Drop explain(Cell<Point> cell) {
    Drop why = null;
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      if (precedes(run.first(), cell) && precedes(cell, run.last())) {
        return replaces(cell, run.first()) ? null : Drop.REDELIVERED;
      }
      boolean inGap = i == 0 ? isNear(cell, run.first()) : precedes(runs.get(i - 1).last(), cell);
      if ((inGap && precedes(cell, run.first())) || cell.sharesScanWith(run.last())) {
        why = Drop.LATE;
      }
    }
    return why;
  }

  void add(Cell<Point> tracked) {
    Cell<Point> cell = tracked.holding(List.of());
    Cell<Point> last = last();
    if (last != null && cell.follows(last)) {
      runs.set(runs.size() - 1, new Run(runs.get(runs.size() - 1).first(), cell));
    } else {
      runs.add(new Run(cell, cell));
    }
    if (runs.size() > MOST_RUNS) {
      Run oldest = runs.remove(0);
      if (precedes(oldest.last(), runs.get(0).first())) {
        runs.set(0, new Run(oldest.first(), runs.get(0).last()));
      }
    }
  }

  void clear() {
    runs.clear();
  }

  /** Whether a cell has another's number, but is another event. */
  static boolean replaces(Cell<Point> cell, Cell<Point> other) {
    return cell.sequence() == other.sequence()
        && cell.fingerprint() != other.fingerprint()
        && !(cell.sharesScanWith(other) && cell.count() == Cell.UNCOUNTED);
  }

  private static boolean isRestOf(Cell<Point> cell, Cell<Point> last) {
    return cell.sharesScanWith(last) && cell.hasTime() && cell.isAboutAsOldAs(last);
  }

  private static boolean precedes(Cell<Point> a, Cell<Point> b) {
    return a.sequence() <= b.sequence() && !a.capturedAt().isAfter(b.capturedAt());
  }

  private static boolean isNear(Cell<Point> cell, Cell<Point> first) {
    Instant earliest = first.capturedAt().minus(LATEST);
    return cell.capturedAt().isAfter(earliest) && !replaces(cell, first);
  }

  void write(Stored.Output out) {
    out.writeInt(runs.size());
    for (Run run : runs) {
      out.writeCell(run.first());
      out.writeCell(run.last());
    }
  }

  void read(Stored.Input in, String sensorId) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      runs.add(new Run(in.readCell(sensorId), in.readCell(sensorId)));
    }
  }
}
