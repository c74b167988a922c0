package io.srtl1.core.internal;

/** One measured number and its standard deviation. */
public record Reading(double value, double std) {
  /** Anything larger could overflow a filter. */
  public static final long LARGEST = 1_000_000_000;

  /** Refuses, by name, what is not finite or too large. */
  public Reading check(String name) {
    if (!(Math.abs(value) <= LARGEST && std >= 0 && std <= LARGEST)) {
      Range.check(name, value, -LARGEST, LARGEST);
      Range.check("The deviation of " + name, std, 0, LARGEST);
    }
    return this;
  }
}
