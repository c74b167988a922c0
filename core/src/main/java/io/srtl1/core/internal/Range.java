package io.srtl1.core.internal;

import io.srtl1.core.InvalidInputException;

/** Refuses a setting that is out of range, or NaN. */
public final class Range {
  private Range() {}

  public static void check(String what, Number value, Number least, Number most) {
    double given = value.doubleValue();
    if (!(given >= least.doubleValue() && given <= most.doubleValue())) {
      throw new InvalidInputException(
          "%s must be from %s to %s, not %s.".formatted(what, least, most, value));
    }
  }
}
