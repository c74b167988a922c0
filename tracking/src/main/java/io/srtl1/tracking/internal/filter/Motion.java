package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Reading;
import io.srtl1.tracking.internal.Stored;
import io.srtl1.tracking.internal.filter.Echo.Component;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;

/**
 * Where a target is and how it moves: two interacting Kalman filters (IMM), one for steady motion
 * and one for manoeuvres. A share of the measurements is taken to be worse than it says.
 */
final class Motion {
  /** A manoeuvre's acceleration over a steady target's, and the same for a new target's speed. */
  private static final double AGILITY = 10;

  private static final double FIRST_RATE_DEG_PER_S = 4;
  private static final double FIRST_SPEED_MPS = 1.5;

  /**
   * The probability that a new target is agile, that an old one is, and for how long it stays so.
   */
  private static final double FIRST_SHARE = 0.1;

  private static final double MANOEUVRE_SHARE = 0.002;
  private static final double MANOEUVRE_SECONDS = 2;

  /** People turn and stop for much of the time, by about 2 m/s in a second. */
  private static final double WALKER_MANOEUVRE_SHARE = 0.1;

  private static final double WALKER_AGILITY = 7;

  /**
   * Near the sensor, a new target is not taken to cross the view as fast: at 45 degrees a second.
   */
  private static final double AGILITY_PER_M = 0.5;

  /** The deviation of the speed of one who may set off. */
  private static final double SETTING_OFF_MPS = 0.4;

  /** One measurement in seven has four times its stated deviation, as near another source. */
  private static final double POOR_SHARE = 0.15;

  private static final double POOR_VARIANCE = 16;

  /** In variances. Beyond it a density counts as 0. */
  private static final double GATE = 36;

  private final Space space;
  private Gaussian steady;
  private Gaussian agile;

  /** The probability of a manoeuvre. */
  private double manoeuvre = FIRST_SHARE;

  Motion(Space space) {
    this.space = space;
    steady = new Gaussian(space);
    agile = new Gaussian(space);
  }

  Motion(Echo first, Extent extent) {
    Reading range = first.peak().rangeM();
    double agility =
        range == null ? AGILITY : Math.max(2, Math.min(AGILITY, AGILITY_PER_M * range.value()));
    space = first.space();
    double speed = space.ranged ? FIRST_SPEED_MPS : FIRST_RATE_DEG_PER_S;
    steady = Gaussian.at(first, extent, speed);
    agile = Gaussian.at(first, extent, agility * speed);
    for (Component part : first.components()) {
      if (part.ofVelocity()) {
        double squared = part.value() * part.value() / (speed * speed);
        double slow = agility * StrictMath.exp(-squared / 2 * (1 - 1 / (agility * agility)));
        manoeuvre /= manoeuvre + (1 - manoeuvre) * slow;
      }
    }
  }

  /** Both filters as one. */
  Gaussian estimate() {
    Gaussian both = steady.copy();
    both.blend(agile, manoeuvre);
    return both;
  }

  /** The deviation of the place, if it may be manoeuvring. */
  double largestDoubt() {
    return Math.max(steady.doubt(), agile.doubt());
  }

  /** Stands still, but may set off at any time. */
  void stop(double placeStd) {
    steady.stop(placeStd, SETTING_OFF_MPS);
    agile.stop(placeStd, SETTING_OFF_MPS);
  }

  void averageWith(Motion other) {
    steady.blend(other.steady, 0.5);
    agile.blend(other.agile, 0.5);
  }

  boolean isSound() {
    return steady.isSound() && agile.isSound();
  }

  void predict(double dt, double acceleration, boolean walks) {
    // A two-state Markov chain, sampled after dt.
    double settled = -StrictMath.expm1(-dt / MANOEUVRE_SECONDS);
    double starts = (walks ? WALKER_MANOEUVRE_SHARE : MANOEUVRE_SHARE) * settled;
    double ends = settled - starts;
    double next = manoeuvre * (1 - ends) + (1 - manoeuvre) * starts;
    if (next > 0 && next < 1) {
      Gaussian wasSteady = steady.copy();
      steady.blend(agile, Math.min(1, manoeuvre * ends / (1 - next)));
      agile.blend(wasSteady, Math.min(1, (1 - manoeuvre) * starts / next));
    }
    manoeuvre = next;
    double q = acceleration * acceleration;
    steady.predict(dt, q);
    double agility = walks ? WALKER_AGILITY : AGILITY;
    agile.predict(dt, agility * agility * q);
  }

  /** How far an azimuth is from its prediction, in standard deviations. */
  double surprise(Echo seen) {
    Component part = seen.components().get(0);
    return steady.innovation(part)
        / Math.sqrt(steady.variance(part.direction(), false) + part.variance());
  }

  /** The probability density of an observation of this target. */
  double density(Echo seen, Extent extent) {
    return (1 - manoeuvre) * density(steady, seen, extent)
        + manoeuvre * density(agile, seen, extent);
  }

  /**
   * Takes an observation in.
   *
   * @param trust the probability that it is this target's own
   */
  void correct(Echo seen, Extent extent, double trust) {
    double ifSteady = (1 - manoeuvre) * density(steady, seen, extent);
    double ifAgile = manoeuvre * density(agile, seen, extent);
    if (ifSteady + ifAgile > 0) {
      ifAgile /= ifSteady + ifAgile;
      correct(steady, seen, extent, trust * (1 - ifAgile), (1 - trust) * (1 - manoeuvre));
      correct(agile, seen, extent, trust * ifAgile, (1 - trust) * manoeuvre);
      manoeuvre += trust * (ifAgile - manoeuvre);
    }
  }

  /** The state becomes the mixture of three cases: a good measurement, a poor one, another's. */
  private static void correct(
      Gaussian state, Echo seen, Extent extent, double own, double another) {
    double good = (1 - POOR_SHARE) * density(state, seen, extent, 1);
    double poor = POOR_SHARE * density(state, seen, extent, POOR_VARIANCE);
    if (own > 0 && good + poor > 0) {
      Gaussian result = corrected(state, seen, extent, 1);
      result.blend(corrected(state, seen, extent, POOR_VARIANCE), poor / (good + poor));
      state.blend(result, own / (own + another));
    }
  }

  private static Gaussian corrected(Gaussian state, Echo seen, Extent extent, double worse) {
    Gaussian result = state.copy();
    for (Component part : seen.components()) {
      result.correct(part, noise(part, extent, seen, worse));
    }
    return result;
  }

  private static double density(Gaussian state, Echo seen, Extent extent) {
    double poor = density(state, seen, extent, POOR_VARIANCE);
    return poor == 0 ? 0 : POOR_SHARE * poor + (1 - POOR_SHARE) * density(state, seen, extent, 1);
  }

  /** The components' innovations are taken as independent, which holds but for a fast turn. */
  private static double density(Gaussian state, Echo seen, Extent extent, double worse) {
    List<Component> parts = seen.components();
    double squared = 0;
    double volume = 1;
    for (int i = 0; i < parts.size() && squared < GATE; i++) {
      Component part = parts.get(i);
      double variance =
          state.variance(part.direction(), part.ofVelocity()) + noise(part, extent, seen, worse);
      double gap = state.innovation(part);
      squared += gap * gap / variance;
      volume *= 2 * Math.PI * variance;
    }
    return squared < GATE ? StrictMath.exp(-squared / 2) / Math.sqrt(volume) : 0;
  }

  /** A swinging limb is an outlier in speed, but no point lies far outside its body. */
  private static double noise(Component part, Extent extent, Echo seen, double worse) {
    return worse * part.variance()
        + (part.ofVelocity() ? worse : seen.spread()) * extent.variance(part);
  }

  void write(Stored.Output out) {
    out.writeDouble(manoeuvre);
    steady.write(out);
    agile.write(out);
  }

  void read(DataInput in) throws IOException {
    manoeuvre = in.readDouble();
    steady.read(in);
    agile.read(in);
  }
}
