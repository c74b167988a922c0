package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Range;

/** One measured number and its standard deviation. */
public record Reading(double value, double std) {
  public static final long LARGEST = 1_000_000_000;

  /** Refuses, by name, what would overflow a filter. */
  public static Reading checked(String name, double value, double std) {
    if (!(Math.abs(value) <= LARGEST && std >= 0 && std <= LARGEST)) {
      Range.check(name, value, -LARGEST, LARGEST);
      Range.check("The deviation of " + name, std, 0, LARGEST);
    }
    return new Reading(value, std);
  }
}
