package io.srtl1.schemas.internal;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.ToLongFunction;

/**
 * Pairs the values of two series by key, whichever comes first. A value is in one pair at most.
 * What is unpaired waits on its side, and a side that is full forgets its oldest.
 */
public final class BoundedJoin<K, L, R> {
  public record Pair<L, R>(L left, R right) {}

  /** What a value does to another that is waiting under its key. */
  public enum Repeats {
    /** Each needs its own partner, as when a replay loops. */
    QUEUE,
    /** They are one value, delivered twice. */
    REPLACE
  }

  /**
   * How one side waits.
   *
   * @param room the most that may wait, in the units of {@code weight}
   * @param weight must give the same for a value each time
   */
  public record Side<T>(long room, ToLongFunction<T> weight, Repeats repeats) {
    /** A side with room for this many values. */
    public static <T> Side<T> counted(long room, Repeats repeats) {
      return new Side<>(room, value -> 1, repeats);
    }
  }

  private final Waiting<L> lefts;
  private final Waiting<R> rights;
  private long pairs;
  private long forgotten;

  public BoundedJoin(Side<L> left, Side<R> right) {
    lefts = new Waiting<>(left);
    rights = new Waiting<>(right);
  }

  /** Gives the pair if the partner is waiting, and otherwise lets this value wait. */
  public Optional<Pair<L, R>> left(K key, L left) {
    return match(key, left, lefts, rights).map(right -> new Pair<>(left, right));
  }

  public Optional<Pair<L, R>> right(K key, R right) {
    return match(key, right, rights, lefts).map(left -> new Pair<>(left, right));
  }

  public long pairs() {
    return pairs;
  }

  /** How many values were dropped to make room. */
  public long forgotten() {
    return forgotten;
  }

  /** The weight of what waits on the left. */
  public long leftWeight() {
    return lefts.weight;
  }

  public long rightWeight() {
    return rights.weight;
  }

  private <A, B> Optional<B> match(K key, A newcomer, Waiting<A> ours, Waiting<B> theirs) {
    Optional<B> partner = theirs.take(key);
    if (partner.isPresent()) {
      pairs++;
    } else {
      ours.put(key, newcomer);
    }
    return partner;
  }

  private final class Waiting<T> {
    private final Side<T> side;
    private final Map<K, Queue<T>> oldestFirst = new LinkedHashMap<>();
    private long weight;

    Waiting(Side<T> side) {
      this.side = side;
    }

    void put(K key, T value) {
      if (side.repeats() == Repeats.REPLACE) {
        take(key);
      }
      oldestFirst.computeIfAbsent(key, unused -> new ArrayDeque<>(1)).add(value);
      weight += side.weight().applyAsLong(value);
      while (weight > side.room()) {
        take(oldestFirst.keySet().iterator().next());
        forgotten++;
      }
    }

    Optional<T> take(K key) {
      Queue<T> values = oldestFirst.get(key);
      if (values == null) {
        return Optional.empty();
      }
      T value = values.remove();
      if (values.isEmpty()) {
        oldestFirst.remove(key);
      }
      weight -= side.weight().applyAsLong(value);
      return Optional.of(value);
    }
  }
}
