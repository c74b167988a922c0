package io.srtl1.processor.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import io.srtl1.tracking.internal.ScanSettings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the tracking stage runs.
 *
 * @param name of its store and its topics
 * @param partitions of those topics; null means as many as the input has
 */
public record StageSettings(
    String name,
    @Nullable Integer partitions,
    ScanSettings scans,
    Duration maxWait,
    Duration forgetAfter) {

  public static final int USUAL_WAIT_SECONDS = 5;
  public static final int USUAL_FORGET_SECONDS = 300;
  public static final long LONGEST_SECONDS = Duration.ofDays(30).toSeconds();

  public StageSettings {
    Range.check("The longest wait, in seconds,", maxWait.toSeconds(), 0, LONGEST_SECONDS);
    Range.check(
        "The time to forget a sensor, in seconds,", forgetAfter.toSeconds(), 0, LONGEST_SECONDS);
    if (forgetAfter.compareTo(maxWait) <= 0) {
      throw new InvalidInputException(
          "A silent sensor must be kept for longer than an event is waited for.");
    }
  }

  public static StageSettings of(ScanSettings scans) {
    return new StageSettings(
        "tracker",
        null,
        scans,
        Duration.ofSeconds(USUAL_WAIT_SECONDS),
        Duration.ofSeconds(USUAL_FORGET_SECONDS));
  }

  public StageSettings withName(String other) {
    return new StageSettings(other, partitions, scans, maxWait, forgetAfter);
  }

  public StageSettings withPartitions(int count) {
    return new StageSettings(name, count, scans, maxWait, forgetAfter);
  }

  public StageSettings withRate(double rate) {
    return new StageSettings(
        name, partitions, new ScanSettings(scans.tracker(), rate), maxWait, forgetAfter);
  }

  public StageSettings withTimeouts(Duration wait, Duration forget) {
    return new StageSettings(name, partitions, scans, wait, forget);
  }
}
