package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.Stored;
import java.io.IOException;

/** All that is believed of one possible target. It is tentative until it is given an id. */
final class Target {
  final Space space;
  final Body body;
  final Motion motion;
  final Presence presence;
  final Strength strength = new Strength();
  final double firstAngleDeg;
  long id;
  double ageSeconds;

  /** Whether it has been counted in {@link Births}. */
  boolean proved;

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

  Target(Stored.Input in, TrackerSettings settings) throws IOException {
    space = Space.read(in);
    firstAngleDeg = in.readDouble();
    id = in.readLong();
    proved = in.version() >= 2 ? in.readBoolean() : id > 0;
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

  void write(Stored.Output out) {
    space.write(out);
    out.writeDouble(firstAngleDeg);
    out.writeLong(id);
    out.writeBoolean(proved);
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

  /** Takes the place of another target on the same body. The id that was given first remains. */
  void inherit(Target other) {
    if (other.isConfirmed() && (!isConfirmed() || other.id < id)) {
      id = other.id;
    }
    proved |= other.proved;
    ageSeconds = Math.max(ageSeconds, other.ageSeconds);
  }
}
