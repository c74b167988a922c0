package io.srtl1.kafka.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Pairs each snapshot with at most one companion from another topic, whichever comes first. Memory
 * is bounded: the oldest of what stays unpaired is forgotten.
 */
final class Companions<K, V> {
  /** How far a processor may lag, in snapshots. */
  static final int MOST_WAITING = 100_000;

  static final int MOST_EARLY = 10_000;

  /** A count for each key, because a replay that loops repeats its keys. */
  private final Map<K, Integer> waiting = new LinkedHashMap<>();

  private final Map<K, V> early = new LinkedHashMap<>();
  private long pairs;

  /** Notes a snapshot, and gives its companion if that came first. */
  Optional<V> snapshot(K key) {
    V companion = early.remove(key);
    if (companion == null) {
      waiting.merge(key, 1, Integer::sum);
      trim(waiting, MOST_WAITING);
      return Optional.empty();
    }
    pairs++;
    return Optional.of(companion);
  }

  /** Notes a companion, and gives it back if its snapshot is waiting. */
  Optional<V> companion(K key, V companion) {
    if (!waiting.containsKey(key)) {
      early.put(key, companion);
      trim(early, MOST_EARLY);
      return Optional.empty();
    }
    waiting.computeIfPresent(key, (unused, count) -> count > 1 ? count - 1 : null);
    pairs++;
    return Optional.of(companion);
  }

  long pairs() {
    return pairs;
  }

  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  private void trim(Map<K, ?> oldestFirst, int limit) {
    if (oldestFirst.size() > limit) {
      oldestFirst.remove(oldestFirst.keySet().iterator().next());
    }
  }
}
