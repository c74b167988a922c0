package io.srtl1.benchmarks.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Measurements that take turns. A ratio is taken within a round, since a machine's pace drifts. */
final class Rounds {
  static final int COUNT = 9;

  /** One measurement. NaN means that it cannot be made here. */
  @FunctionalInterface
  interface Turn {
    double take() throws IOException, InterruptedException;
  }

  private final Map<String, Turn> turns = new LinkedHashMap<>();
  private final Map<String, double[]> results = new HashMap<>();

  void add(String name, Turn turn) {
    turns.put(name, turn);
    results.put(name, new double[COUNT]);
  }

  void run() throws IOException, InterruptedException {
    for (int round = 0; round < COUNT; round++) {
      for (Map.Entry<String, Turn> turn : turns.entrySet()) {
        of(turn.getKey())[round] = turn.getValue().take();
      }
    }
  }

  /** NaN for a name that was not added. */
  double median(String name) {
    return Arrays.stream(of(name)).sorted().toArray()[COUNT / 2];
  }

  /** The median of the rounds' ratios, then their range. */
  String ratio(String above, String below) {
    double[] ratios =
        IntStream.range(0, COUNT).mapToDouble(i -> of(above)[i] / of(below)[i]).sorted().toArray();
    return Double.isNaN(ratios[COUNT - 1])
        ? Markdown.ABSENT
        : "%s (%s to %s)"
            .formatted(
                Markdown.figure(ratios[COUNT / 2]),
                Markdown.figure(ratios[0]),
                Markdown.figure(ratios[COUNT - 1]));
  }

  private double[] of(String name) {
    double[] absent = new double[COUNT];
    Arrays.fill(absent, Double.NaN);
    return results.getOrDefault(name, absent);
  }
}
