package io.srtl1.core.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gathers cells into scans. A frame's cells may come in any order, between those of other frames
 * and sensors, and more than once. It reads no clock: {@code now} is the caller's, in any unit.
 */
public final class ScanGatherer<T> {
  /** A scan that may still get cells. */
  public static final class Open<T> {
    private final Key key;
    private final NavigableSet<Cell<T>> cells = new TreeSet<>(Cell.TOTAL_ORDER);
    private final long openedAt;
    private long heardAt;
    private long weight;

    private Open(Key key, long now) {
      this.key = key;
      openedAt = now;
    }

    public Cell<T> first() {
      return cells.first();
    }

    /** When its first cell came. */
    public long openedAt() {
      return openedAt;
    }

    /** When its last new cell came. */
    public long heardAt() {
      return heardAt;
    }

    /** Whether it has every cell. An uncounted frame cannot tell, until it is at the limit. */
    public boolean isWhole() {
      int count = first().count() == Cell.UNCOUNTED ? Integer.MAX_VALUE : first().count();
      return first().scanKey() == null || cells.size() >= Math.min(count, Limits.SCAN_DETECTIONS);
    }

    /** Whether no sequence number is missing from its first cell to this one of the next scan. */
    public boolean leadsTo(Cell<?> next) {
      Cell<T> before = first();
      for (Cell<T> cell : cells.tailSet(before, false)) {
        if (!cell.follows(before)) {
          return false;
        }
        before = cell;
      }
      return next.follows(before);
    }

    /** The cells so far. */
    public Scan<T> scan() {
      return new Scan<>(List.copyOf(cells));
    }

    /**
     * A sensor may give its next frame the same number. Then a count or a time tells them apart.
     */
    private boolean takes(Cell<T> cell) {
      if (isWhole() || first().count() != Cell.UNCOUNTED) {
        return !isWhole() || cells.contains(cell);
      }
      return !cell.capturedAt().isAfter(cells.last().capturedAt())
          || cell.isAboutAsOldAs(cells.last());
    }
  }

  private record Key(String sensorId, Object scan) {
    static Key of(Cell<?> cell) {
      Object alone = List.of(cell.capturedAt(), cell.sequence(), cell.fingerprint());
      return new Key(cell.sensorId(), requireNonNullElse(cell.scanKey(), alone));
    }
  }

  private final Map<Key, Open<T>> latest = new HashMap<>();
  private final Set<Open<T>> oldestFirst = new LinkedHashSet<>();
  private final ToLongFunction<Cell<T>> weigher;
  private long weight;

  /** A cell's weight is a measure of the memory that it takes. */
  public ScanGatherer(ToLongFunction<Cell<T>> weigher) {
    this.weigher = weigher;
  }

  /** That of all open scans. */
  public long weight() {
    return weight;
  }

  /** The latest open scan that a cell may belong to. */
  public @Nullable Open<T> find(Cell<?> cell) {
    return latest.get(Key.of(cell));
  }

  /** Returns the cell's scan, which stays open, or null if it had this cell already. */
  public @Nullable Open<T> add(Cell<T> cell, long now) {
    Open<T> open =
        latest.compute(
            Key.of(cell),
            (key, known) -> known != null && known.takes(cell) ? known : new Open<>(key, now));
    oldestFirst.add(open);
    if (!open.cells.add(cell)) {
      return null;
    }
    long more = weigher.applyAsLong(cell);
    open.heardAt = now;
    open.weight += more;
    weight += more;
    return open;
  }

  /**
   * Adds a cell, for a caller that needs its scans in no order.
   *
   * @return the scan that is now whole, or else the oldest ones, until the rest weigh at most this
   */
  public List<Scan<T>> gather(Cell<T> cell, long now, long mostWeight) {
    Open<T> open = add(cell, now);
    if (open != null && open.isWhole()) {
      return List.of(close(open));
    }
    List<Scan<T>> oldest = new ArrayList<>();
    while (weight > mostWeight) {
      oldest.add(close(oldestFirst.iterator().next()));
    }
    return oldest;
  }

  /** Takes a scan out, whole or not. */
  public Scan<T> close(Open<T> open) {
    latest.remove(open.key, open);
    oldestFirst.remove(open);
    weight -= open.weight;
    return open.scan();
  }

  /** Takes these scans out, oldest first. */
  public List<Scan<T>> closeIf(Predicate<Open<T>> isOver) {
    return oldestFirst.stream().filter(isOver).toList().stream().map(this::close).toList();
  }
}
