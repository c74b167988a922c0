package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import io.srtl1.tracking.internal.filter.LinearPlot.Component;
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

  Motion(LinearPlot first, Body body) {
    space = first.space();
    double speed = space.ranged ? FIRST_SPEED_MPS : FIRST_RATE_DEG_PER_S;
    steady = Gaussian.at(first, body, speed);
    agile = Gaussian.at(first, body, AGILITY * speed);
    for (Component part : first.components()) {
      if (part.ofVelocity()) {
        double squared = part.value() * part.value() / (speed * speed);
        double slow = AGILITY * StrictMath.exp(-squared / 2 * (1 - 1 / (AGILITY * AGILITY)));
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

  void averageWith(Motion other) {
    steady.blend(other.steady, 0.5);
    agile.blend(other.agile, 0.5);
  }

  boolean isSound() {
    return steady.isSound() && agile.isSound();
  }

  void predict(double dt, double acceleration) {
    // A two-state Markov chain, sampled after dt.
    double settled = -StrictMath.expm1(-dt / MANOEUVRE_SECONDS);
    double starts = MANOEUVRE_SHARE * settled;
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
    agile.predict(dt, AGILITY * AGILITY * q);
  }

  /** How far an azimuth is from its prediction, in standard deviations. */
  double surprise(LinearPlot seen) {
    Component part = seen.components().get(0);
    return steady.innovation(part)
        / Math.sqrt(steady.variance(part.direction(), false) + part.variance());
  }

  /** The probability density of an observation of this target. */
  double density(LinearPlot seen, Body body) {
    return (1 - manoeuvre) * density(steady, seen, body) + manoeuvre * density(agile, seen, body);
  }

  /**
   * Takes an observation in.
   *
   * @param trust the probability that it is this target's own
   */
  void correct(LinearPlot seen, Body body, double trust) {
    double ifSteady = (1 - manoeuvre) * density(steady, seen, body);
    double ifAgile = manoeuvre * density(agile, seen, body);
    if (ifSteady + ifAgile > 0) {
      ifAgile /= ifSteady + ifAgile;
      correct(steady, seen, body, trust * (1 - ifAgile), (1 - trust) * (1 - manoeuvre));
      correct(agile, seen, body, trust * ifAgile, (1 - trust) * manoeuvre);
      manoeuvre += trust * (ifAgile - manoeuvre);
    }
  }

  /** The state becomes the mixture of three cases: a good measurement, a poor one, another's. */
  private static void correct(
      Gaussian state, LinearPlot seen, Body body, double own, double another) {
    double good = (1 - POOR_SHARE) * density(state, seen, body, 1);
    double poor = POOR_SHARE * density(state, seen, body, POOR_VARIANCE);
    if (own > 0 && good + poor > 0) {
      Gaussian result = corrected(state, seen, body, 1);
      result.blend(corrected(state, seen, body, POOR_VARIANCE), poor / (good + poor));
      state.blend(result, own / (own + another));
    }
  }

  private static Gaussian corrected(Gaussian state, LinearPlot seen, Body body, double worse) {
    Gaussian result = state.copy();
    for (Component part : seen.components()) {
      result.correct(part, noise(part, body, worse));
    }
    return result;
  }

  private static double density(Gaussian state, LinearPlot seen, Body body) {
    double poor = density(state, seen, body, POOR_VARIANCE);
    return poor == 0 ? 0 : POOR_SHARE * poor + (1 - POOR_SHARE) * density(state, seen, body, 1);
  }

  /** The components' innovations are taken as independent, which holds but for a fast turn. */
  private static double density(Gaussian state, LinearPlot seen, Body body, double worse) {
    List<Component> parts = seen.components();
    double squared = 0;
    double volume = 1;
    for (int i = 0; i < parts.size() && squared < GATE; i++) {
      Component part = parts.get(i);
      double variance =
          state.variance(part.direction(), part.ofVelocity()) + noise(part, body, worse);
      double gap = state.innovation(part);
      squared += gap * gap / variance;
      volume *= 2 * Math.PI * variance;
    }
    return squared < GATE ? StrictMath.exp(-squared / 2) / Math.sqrt(volume) : 0;
  }

  /** A swinging limb is an outlier in speed, but no point lies far outside its body. */
  private static double noise(Component part, Body body, double worse) {
    return worse * part.variance() + (part.ofVelocity() ? worse : 1) * body.variance(part);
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
