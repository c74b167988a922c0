package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Scan;
import io.srtl1.core.internal.ScanGatherer;
import io.srtl1.core.internal.ScanGatherer.Open;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sensor's scans that wait for earlier ones, or for the rest of their cells. */
final class ReorderBuffer {
  private final ScanGatherer<Point> gatherer = new ScanGatherer<>(ReorderBuffer::weight);
  private final NavigableSet<Open<Point>> scans =
      new TreeSet<>(Comparator.comparing(Open::first, Cell.TOTAL_ORDER));

  /** When a cell last came that belongs before all the others. */
  private long lastFill = Long.MIN_VALUE;

  /** A measure of the memory that a cell takes. */
  static long weight(Cell<Point> cell) {
    return 1L + cell.items().size();
  }

  /** Returns false if the cell is here already. */
  boolean add(Cell<Point> cell, long now) {
    Open<Point> before = gatherer.find(cell);
    if (before != null) {
      scans.remove(before); // The cell may change its place in the order.
    }
    Open<Point> joined = gatherer.add(cell, now);
    Stream.of(before, joined).filter(Objects::nonNull).forEach(scans::add);
    if (joined != null && Cell.ORDER.compare(cell, first()) == 0) {
      lastFill = now;
    }
    return joined != null;
  }

  /** Whether a cell's scan still waits. */
  boolean holds(Cell<Point> cell) {
    return gatherer.find(cell) != null;
  }

  boolean isEmpty() {
    return scans.isEmpty();
  }

  long weight() {
    return gatherer.weight();
  }

  Cell<Point> first() {
    return scans.first().first();
  }

  /** Since when the first scan has waited. While a slower partition catches up, it does not. */
  long waitingSince() {
    return Math.max(lastFill, scans.first().openedAt());
  }

  /** Whether the first scan is whole, and nothing is missing between the last cell and it. */
  boolean isReady(@Nullable Cell<Point> last) {
    Open<Point> scan = scans.first();
    if (!(last == null ? first().sequence() == 0 : isNext(first(), last))) {
      return false;
    }
    // A frame that does not count its cells ends where the next begins.
    Open<Point> next = first().count() == Cell.UNCOUNTED ? scans.higher(scan) : null;
    return scan.isWhole() || (next != null && scan.leadsTo(next.first()));
  }

  /** Takes the first scan out, whole or not. */
  Scan<Point> remove() {
    return gatherer.close(Objects.requireNonNull(scans.pollFirst()));
  }

  private static boolean isNext(Cell<Point> cell, Cell<Point> last) {
    Long frame = last.frame();
    return cell.follows(last)
        || (cell.count() > 0 && frame != null && Objects.equals(cell.frame(), frame + 1));
  }
}
