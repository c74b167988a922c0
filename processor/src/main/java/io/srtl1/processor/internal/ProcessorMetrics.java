package io.srtl1.processor.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.srtl1.schemas.DetectionEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** What the processor counts, besides what {@link StreamsRunner} does. Thread-safe. */
final class ProcessorMetrics {
  private static final MetricFamily SNAPSHOTS =
      new MetricFamily("srtl1_snapshots_total", "Snapshots solved. Each gave one event.");
  private static final MetricFamily DETECTIONS =
      new MetricFamily("srtl1_detections_total", "Sources found.");
  private static final MetricFamily POOR_FITS =
      new MetricFamily(
          "srtl1_poor_fits_total", "Events whose fit suggests that the array model is wrong.");
  private static final MetricFamily DEAD_LETTERS =
      new MetricFamily(
          "srtl1_dead_letters_total", "reason", "Records sent to the dead-letter topic.");
  private static final MetricFamily UNWRITTEN =
      new MetricFamily(
          "srtl1_unwritten_dead_letters_total",
          "Dead letters that were only logged, because their topic is too small for any.");
  private static final MetricFamily TOMBSTONES =
      new MetricFamily("srtl1_tombstones_total", "Records skipped because their value was null.");
  private static final MetricFamily MISSING_SEQUENCES =
      new MetricFamily(
          "srtl1_missing_sequences_total",
          "Sequence numbers skipped by sensors keyed by their id.");
  private static final MetricFamily SOLVE_TIME =
      new MetricFamily("srtl1_solve_seconds", "Time to solve one snapshot.");
  private static final MetricFamily LATENCY =
      new MetricFamily(
          "srtl1_latency_seconds", "Time from a snapshot's Kafka timestamp to its solution.");

  private final LongConsumer snapshots;
  private final LongConsumer detections;
  private final LongConsumer poorFits;
  private final Map<String, LongSupplier> deadLetters = new HashMap<>();
  private final LongConsumer unwritten;
  private final LongConsumer tombstones;
  private final LongConsumer missing;
  private final LongConsumer solveTime;
  private final LongConsumer latency;

  ProcessorMetrics(ProgramMetrics metrics) {
    snapshots = metrics.meter(SNAPSHOTS);
    detections = metrics.counter(DETECTIONS);
    poorFits = metrics.counter(POOR_FITS);
    Rejection.reasons().forEach(why -> deadLetters.put(why, metrics.counter(DEAD_LETTERS, why)));
    unwritten = metrics.counter(UNWRITTEN);
    tombstones = metrics.counter(TOMBSTONES);
    missing = metrics.counter(MISSING_SEQUENCES);
    solveTime = metrics.timer(SOLVE_TIME);
    latency = metrics.timer(LATENCY);
  }

  void solved(DetectionEvent event, long solveNanos) {
    snapshots.accept(1);
    detections.accept(event.getDetections().size());
    poorFits.accept(event.getPoorFit() ? 1 : 0);
    solveTime.accept(solveNanos);
  }

  /** A producer's clock may be ahead of ours, which counts as no delay. */
  void delayed(long millis) {
    latency.accept(MILLISECONDS.toNanos(Math.max(0, millis)));
  }

  /** Counts a dead letter, and returns how many have had this reason. */
  long deadLetter(String reason) {
    return Objects.requireNonNull(deadLetters.get(reason), reason).getAsLong();
  }

  void unwritten() {
    unwritten.accept(1);
  }

  void tombstone() {
    tombstones.accept(1);
  }

  void missing(long sequences) {
    missing.accept(sequences);
  }
}
