package io.srtl1.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A long series, thinned evenly to every second item, every fourth and so on. */
final class EvenSample<T> {
  private final int most;
  private List<T> kept = new ArrayList<>();
  private long seen;
  private long stride = 1;

  /** It keeps fewer than so many, which is an even number. */
  EvenSample(int most) {
    this.most = most;
  }

  void add(T item) {
    if (seen++ % stride == 0) {
      kept.add(item);
    }
    if (kept.size() == most) {
      List<T> all = kept;
      kept = new ArrayList<>(IntStream.range(0, most / 2).mapToObj(i -> all.get(2 * i)).toList());
      stride *= 2;
    }
  }

  List<T> kept() {
    return kept;
  }

  long seen() {
    return seen;
  }

  long stride() {
    return stride;
  }
}
