package io.srtl1.dashboard.internal.state;

import io.srtl1.core.internal.Score;
import java.util.ArrayDeque;
import java.util.Deque;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The rate, latency, fit and accuracy of the last few seconds' events. */
final class FlowWindow {
  static final int TICKS = 5;

  /** What happened between two ticks. */
  private static final class Slice {
    final Histogram latencyMs = new Histogram(2);
    final long startedAt;
    long events;
    long skipped;
    long poorFits;
    Score score = Score.NONE;

    Slice(long startedAt) {
      this.startedAt = startedAt;
    }
  }

  private final Deque<Slice> slices = new ArrayDeque<>();

  FlowWindow(long now) {
    slices.add(new Slice(now));
  }

  void event(boolean poorFit) {
    slices.getLast().events++;
    slices.getLast().poorFits += poorFit ? 1 : 0;
  }

  /** Clocks differ between machines, so a latency may come out below zero. */
  void latency(long millis) {
    slices.getLast().latencyMs.recordValue(Math.max(0, millis));
  }

  void skipped(long events) {
    slices.getLast().skipped += events;
  }

  void score(Score score) {
    slices.getLast().score = slices.getLast().score.plus(score);
  }

  /** Sums the window, and moves it on. */
  Status.Flow tick(long now) {
    Slice sum = new Slice(slices.getFirst().startedAt);
    for (Slice slice : slices) {
      sum.latencyMs.add(slice.latencyMs);
      sum.events += slice.events;
      sum.skipped += slice.skipped;
      sum.poorFits += slice.poorFits;
      sum.score = sum.score.plus(slice.score);
    }
    if (slices.size() == TICKS) {
      slices.removeFirst();
    }
    slices.add(new Slice(now));
    return new Status.Flow(
        1000.0 * (sum.events + sum.skipped) / Math.max(1, now - sum.startedAt),
        percentiles(sum.latencyMs),
        (double) sum.poorFits / Math.max(1, sum.events),
        accuracy(sum.score));
  }

  private static Status.@Nullable Latency percentiles(Histogram millis) {
    return millis.getTotalCount() == 0
        ? null
        : new Status.Latency(
            millis.getValueAtPercentile(50),
            millis.getValueAtPercentile(95),
            millis.getValueAtPercentile(99));
  }

  private static Status.@Nullable Accuracy accuracy(Score score) {
    return score.snapshots() == 0
        ? null
        : new Status.Accuracy(defined(score.pd()), score.pfa(), defined(score.rmseDeg()));
  }

  private static @Nullable Double defined(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
