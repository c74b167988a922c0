package io.srtl1.core;

import java.util.Locale;

/** How much of the paper is kept, and what is added to it. */
public enum Profile {
  /** Algorithms 1 and 2 as printed: 50 x 20 iterations, float64, no input scaling. */
  PAPER,
  /** The same objective on a faster schedule, with scaled input. Angles lie on the grid. */
  GRID,
  /** {@link #GRID}, then off-grid refinement and a false-alarm test. */
  REFINED,
  /** {@link #REFINED} for hardware: its test uses a known noise, and allows for model error. */
  FIELD;

  /** The name on the command line and in events, such as {@code refined}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The inverse of {@link #toString}, in any letter case. */
  public static Profile parse(String text) {
    return Labels.parse("profile", values(), text);
  }
}
