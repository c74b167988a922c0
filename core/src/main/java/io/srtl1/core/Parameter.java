package io.srtl1.core;

import java.util.Locale;
import java.util.function.DoublePredicate;

/** A numeric setting. One that is not set takes the default of the profile, method and array. */
public enum Parameter {
  /**
   * The share of noise-only snapshots that give any detection, in the refined and field profiles.
   */
  FALSE_ALARM("from 1e-9 to 0.9", value -> value >= 1e-9 && value <= 0.9),
  /**
   * The receiver's known noise variance per element. The field profile detects against it; in the
   * others it serves the poor-fit test alone.
   */
  NOISE_FLOOR("a positive number", value -> value > 0 && Double.isFinite(value)),
  /** The weight of the penalty. */
  KAPPA,
  /** The shape of the transformed L1 penalty: near 0 it counts atoms, and large it is L1. */
  ALPHA,
  /** The amplitude past which the minimax concave penalty stops growing. */
  GAMMA,
  /** The ADMM weight of the constraint z1 = D x, for the square-root loss. */
  RHO1,
  /** The ADMM weight of the constraint z2 = x. */
  RHO2,
  /** The most iterations of the sparse solver. */
  ITERATIONS("a whole number from 1 to 100000", Parameter::isCount),
  /** ADMM iterations per DCA step, where the paper's schedule runs. */
  INNER_ITERATIONS("a whole number from 1 to 100000", Parameter::isCount),
  /**
   * The share of a wave's energy that the array model gets wrong, in dB, for the field profile. It
   * wins over the array's own figure. Negative infinity, written {@code none}, means an exact
   * model.
   */
  MODEL_ERROR(
      "from -100 to 0 dB, or none",
      value -> (value >= -100 && value <= 0) || value == Double.NEGATIVE_INFINITY),
  /** Detections with a lower SNR, in dB, are left out. */
  MIN_SNR("from -200 to 200 dB", value -> Math.abs(value) <= 200),
  /** Detections further than this to either side, in degrees, are left out. */
  MAX_AZIMUTH("from 0 to 180 degrees", value -> value >= 0 && value <= 180),
  /** Detections further than this up or down, in degrees, are left out. */
  MAX_ELEVATION("from 0 to 90 degrees", value -> value >= 0 && value <= 90),
  /** Detections whose azimuth has a larger standard deviation, in degrees, are left out. */
  MAX_ANGLE_STD,
  /** A snapshot with a larger unexplained share of its energy gives no detections. */
  MAX_UNEXPLAINED("a share from 0 to 1", value -> value >= 0 && value <= 1);

  private final String range;

  @SuppressWarnings("ImmutableEnumChecker") // The predicates capture nothing.
  private final DoublePredicate allows;

  Parameter() {
    this("from 1e-6 to 1e6", value -> value >= 1e-6 && value <= 1e6);
  }

  Parameter(String range, DoublePredicate allows) {
    this.range = range;
    this.allows = allows;
  }

  /** The name on the command line and in events, such as {@code false-alarm}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  void check(double value) {
    if (!allows.test(value)) {
      throw new InvalidInputException("%s must be %s, not %s.".formatted(this, range, value));
    }
  }

  private static boolean isCount(double value) {
    return value >= 1 && value <= 100_000 && value == Math.rint(value);
  }
}
