package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.TrackerSettings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** All that is believed of one possible target. It is tentative until it is given an id. */
final class Target {
  private static final List<double[]> AXES = List.of(Space.X, Space.Y, Space.Z);

  final Space space;
  final Body body;
  final Motion motion;
  final Presence presence;
  final Strength strength = new Strength();
  final double firstAngleDeg;
  long id;
  double ageSeconds;

  /** The time since a detection that no older target could have made. */
  double unseenSeconds;

  /** The last scan's innovation in standard deviations, or NaN if it had none. */
  private double surprise = Double.NaN;

  Target(LinearPlot first, double probability, TrackerSettings settings) {
    space = first.space();
    firstAngleDeg = first.plot().angleDeg().value();
    body = new Body(space, settings.bodySizeM());
    motion = new Motion(first, body);
    presence = new Presence(probability);
    strength.add(first.plot().snrDb(), 1);
    body.follow(motion);
  }

  Target(DataInput in, TrackerSettings settings) throws IOException {
    space = Space.read(in);
    firstAngleDeg = in.readDouble();
    id = in.readLong();
    ageSeconds = in.readDouble();
    unseenSeconds = in.readDouble();
    surprise = in.readDouble();
    body = new Body(space, settings.bodySizeM());
    motion = new Motion(space);
    presence = new Presence(0);
    body.read(in);
    motion.read(in);
    presence.read(in);
    strength.read(in);
  }

  void write(DataOutput out) throws IOException {
    space.write(out);
    out.writeDouble(firstAngleDeg);
    out.writeLong(id);
    out.writeDouble(ageSeconds);
    out.writeDouble(unseenSeconds);
    out.writeDouble(surprise);
    body.write(out);
    motion.write(out);
    presence.write(out);
    strength.write(out);
  }

  boolean isConfirmed() {
    return id > 0;
  }

  void predict(double dt, double survival, TrackerSettings settings) {
    motion.predict(
        dt, space.ranged ? settings.accelerationMps2() : settings.angularAccelerationDegPerS2());
    presence.predict(dt, survival);
    ageSeconds += dt;
    unseenSeconds += dt;
  }

  /** The density of an observation, given that it is of this target. */
  double density(LinearPlot seen, Clutter clutter) {
    double density = seen.space() == space ? motion.density(seen, body) : 0;
    if (density == 0) {
      return 0;
    }
    // Noise has a steady SNR too, so that alone is no evidence for a new target.
    double most = isConfirmed() ? Double.MAX_VALUE : Math.max(1, clutter.likelihood(seen.plot()));
    return density * Math.min(most, strength.likelihood(seen.plot().snrDb()));
  }

  /** Takes in an observation that is this target's own with the probability {@code trust}. */
  void correct(LinearPlot seen, double trust, double memory, NoiseScale noise) {
    if (isConfirmed() && body.isPoint()) {
      double before = surprise;
      surprise = motion.surprise(seen);
      if (!presence.wasMissed() && !Double.isNaN(before)) {
        noise.add(surprise - before);
      }
    }
    // The motion is that of the target if it exists, so only a true miss weighs against the trust.
    motion.correct(seen, body, trust / (trust + (1 - trust) * presence.ifMissed()));
    body.follow(motion);
    if (trust > 0.5 || !isConfirmed()) {
      strength.add(seen.plot().snrDb(), memory);
    }
  }

  /** The squared distance between two states of this body, in variances. */
  double distance(Gaussian state, Gaussian other) {
    double sum = 0;
    for (int element = 0; element < 2 * space.axes; element++) {
      double[] axis = AXES.get(element % space.axes);
      boolean ofVelocity = element >= space.axes;
      double gap = state.along(axis, ofVelocity) - other.along(axis, ofVelocity);
      double variance = state.variance(axis, ofVelocity) + other.variance(axis, ofVelocity);
      sum += gap * gap / (variance + (ofVelocity ? 0 : body.variance(axis, false)));
    }
    return sum;
  }
}
