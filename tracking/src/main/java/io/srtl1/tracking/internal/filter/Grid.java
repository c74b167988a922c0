package io.srtl1.tracking.internal.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds what lies near a place on the ground, in a time that does not grow with the scan. */
final class Grid<T> {
  private final double squareM;
  private final Map<Long, List<T>> squares = new HashMap<>();
  private final List<T> all = new ArrayList<>();

  Grid(double squareM) {
    this.squareM = squareM;
  }

  void add(double[] at, T item) {
    squares
        .computeIfAbsent(key(index(at[0]), index(at[1])), unused -> new ArrayList<>(4))
        .add(item);
    all.add(item);
  }

  /** All that is within this reach, and some more. The caller must not change the list. */
  List<T> near(double[] at, double reachM) {
    double side = 2 * reachM / squareM + 1;
    if (!(4 * side * side < all.size())) {
      return all;
    }
    List<T> found = new ArrayList<>();
    for (long x = index(at[0] - reachM); x <= index(at[0] + reachM); x++) {
      for (long y = index(at[1] - reachM); y <= index(at[1] + reachM); y++) {
        found.addAll(squares.getOrDefault(key(x, y), List.of()));
      }
    }
    return found;
  }

  private long index(double metres) {
    return (int) Math.floor(metres / squareM);
  }

  /** The odd factor spreads neighbours over the hash table. */
  private static long key(long x, long y) {
    return x * 0x9E3779B97F4A7C15L + y;
  }
}
