package io.srtl1.dashboard.internal.state;

import io.srtl1.kafka.internal.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The health of the whole stream. Counts run from the dashboard's start.
 *
 * @param moreSensors whether sensors beyond the limit are being heard
 * @param missing sequence numbers that have no event
 * @param skipped events that the dashboard passed over in order to keep up
 */
public record Status(
    List<String> sensors,
    boolean moreSensors,
    Flow flow,
    Lag lag,
    long missing,
    long poorFits,
    DeadLetters deadLetters,
    long skipped) {

  /** The last few seconds. The rate is in events a second. */
  public record Flow(
      double rate, @Nullable Latency latency, double poorFitShare, @Nullable Accuracy score) {}

  /** From a snapshot's Kafka timestamp to its event's arrival here. */
  public record Latency(long p50Ms, long p95Ms, long p99Ms) {}

  /** Pd needs a source to be defined, and RMSE a source that was found. */
  public record Accuracy(@Nullable Double pd, double pfa, @Nullable Double rmseDeg) {}

  /**
   * The snapshots beyond the processor's committed offsets.
   *
   * @param note why the figure is absent, or might mislead
   * @param processors how many members the group has, if that is known
   */
  public record Lag(
      boolean brokerUp,
      @Nullable Long records,
      @Nullable String note,
      @Nullable Integer processors) {
    public Lag(boolean brokerUp, @Nullable Long records, @Nullable String note) {
      this(brokerUp, records, note, null);
    }
  }

  /** How many there were, and the latest for each of a few reasons, newest first. */
  public record DeadLetters(long count, List<DeadLetter> latest) {}

  /**
   * When a record was rejected, and why.
   *
   * @param sensor null if the record cannot be decoded
   * @param origin where the record lies in the snapshot topic
   */
  public record DeadLetter(
      long at,
      String reason,
      String detail,
      @Nullable String sensor,
      @Nullable String key,
      @Nullable Origin origin) {}
}
