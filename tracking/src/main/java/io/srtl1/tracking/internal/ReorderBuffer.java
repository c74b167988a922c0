package io.srtl1.tracking.internal;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One sensor's events that wait for earlier ones, or for the rest of their frame. */
final class ReorderBuffer {
  /** Each part, and when it came. */
  private final NavigableMap<ScanPart, Long> parts = new TreeMap<>(ScanPart.TOTAL_ORDER);

  /** When a part last came that belongs before all the others. */
  private long lastFill = Long.MIN_VALUE;

  private long weight;

  /** Returns false if the part is here already. */
  boolean add(ScanPart part, long now) {
    if (parts.putIfAbsent(part, now) != null) {
      return false;
    }
    weight += part.weight();
    if (ScanPart.ORDER.compare(part, parts.firstKey()) == 0) {
      lastFill = now;
    }
    return true;
  }

  boolean contains(ScanPart part) {
    return parts.containsKey(part);
  }

  boolean isEmpty() {
    return parts.isEmpty();
  }

  long weight() {
    return weight;
  }

  ScanPart first() {
    return parts.firstKey();
  }

  /** Since when the first scan has waited. While a slower partition catches up, it does not. */
  long waitingSince() {
    return Math.max(lastFill, Objects.requireNonNull(parts.firstEntry()).getValue());
  }

  /** Whether the first scan is whole, and nothing is missing between the last one and it. */
  boolean isReady(@Nullable ScanPart last) {
    ScanPart first = first();
    boolean isNext = last == null ? first.sequence() == 0 : isNext(first, last);
    if (!isNext || first.cells() == ScanPart.WHOLE || parts.size() < first.cells()) {
      return isNext && first.cells() == ScanPart.WHOLE;
    }
    List<ScanPart> scan = ScanPart.firstScan(parts.keySet());
    if (first.cells() > 0) {
      return scan.size() >= first.cells();
    }
    // A frame that does not count its cells ends where the next begins.
    ScanPart before = first;
    for (ScanPart part : parts.tailMap(first, false).keySet()) {
      if (!History.follows(part, before)) {
        return false;
      } else if (!part.sharesScanWith(first)) {
        return true;
      }
      before = part;
    }
    return false;
  }

  /** Takes the first scan out, whole or not. */
  List<ScanPart> remove() {
    List<ScanPart> scan = ScanPart.firstScan(parts.keySet());
    for (ScanPart part : scan) {
      parts.remove(part);
      weight -= part.weight();
    }
    return scan;
  }

  private static boolean isNext(ScanPart part, ScanPart last) {
    Long frame = last.frame();
    return History.follows(part, last)
        || (part.cells() > 0 && frame != null && Objects.equals(part.frame(), frame + 1));
  }
}
