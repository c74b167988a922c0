package io.srtl1.cli.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Numbers as text, in any locale, and many times faster than JDK 17 makes them. */
final class Decimals {
  private static final long[] POWERS = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};

  private Decimals() {}

  /** The fewest digits that read back as the same value. */
  static String exact(double value) {
    return NumberOutput.toString(value, true);
  }

  /** A float32's digits, which are all that the samples had, at any size. */
  static String significant(double value) {
    float single = (float) value;
    boolean fits = Float.isFinite(single) && Math.abs(single) >= Float.MIN_NORMAL;
    return fits ? NumberOutput.toString(single, true) : exact(value);
  }

  /** Appends the value, rounded to 1 to 6 decimal places. */
  static StringBuilder fixed(double value, int places, StringBuilder out) {
    if (!(Math.abs(value) < 1e9)) {
      return out.append(exact(value));
    }
    long scale = POWERS[places];
    long digits = Math.round(Math.abs(value) * scale);
    if (value < 0 && digits > 0) {
      out.append('-');
    }
    int point = out.append(digits / scale).length();
    // The added 1 keeps the fraction's leading zeros, and then gives its place to the point.
    out.append(scale + digits % scale).setCharAt(point, '.');
    return out;
  }
}
