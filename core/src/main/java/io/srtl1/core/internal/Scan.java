package io.srtl1.core.internal;

import java.util.List;

/**
 * All that one sensor saw at one time: a snapshot's bearings, or the cells of a radar frame.
 *
 * @param cells at least one, in {@link Cell#TOTAL_ORDER}
 */
public record Scan<T>(List<Cell<T>> cells) {
  public static <T> Scan<T> of(Cell<T> only) {
    return new Scan<>(List.of(only));
  }

  /** It gives the scan its sensor, time, sequence and frame number. */
  public Cell<T> first() {
    return cells.get(0);
  }

  /** What all the cells hold. */
  public List<T> items() {
    return cells.size() == 1
        ? first().items()
        : cells.stream().flatMap(cell -> cell.items().stream()).toList();
  }

  /** Whether a frame is known to have had more cells than these. */
  public boolean lacksCells() {
    return cells.size() < first().count();
  }
}
