package io.srtl1.formats.internal.reader;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableMap;

/**
 * When each sample of a signal was taken.
 *
 * @param marks the times of one or more samples
 * @param rateHz samples a second, or infinity if the file does not say
 */
public record Timeline(NavigableMap<Long, Instant> marks, double rateHz) {

  /** Whether the samples are spread in time. */
  public boolean hasPace() {
    return Double.isFinite(rateHz) || marks.size() > 1;
  }

  /** To the microsecond, as a snapshot holds it. */
  public Instant at(long sample) {
    Map.Entry<Long, Instant> mark =
        requireNonNullElse(marks.floorEntry(sample), marks.firstEntry());
    long micros = Math.round((double) (sample - mark.getKey()) * 1e6 / rateHz);
    return mark.getValue().truncatedTo(ChronoUnit.MICROS).plus(micros, ChronoUnit.MICROS);
  }
}
