package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.Stored;
import java.io.IOException;

/** All that is believed of one possible target. It is tentative until it is given an id. */
final class Hypothesis {
  /** A person who was plain to see for over two seconds may sit unseen for a minute and a half. */
  private static final double LONGEST_REST_SECONDS = 90;

  private static final double REST_PER_SECOND = 75;

  final Space space;
  final Extent extent;
  final Motion motion;
  final Presence presence;
  final Strength strength = new Strength();
  final Activity activity;
  final Prominence prominence = new Prominence();
  final double firstAngleDeg;
  long id;
  double ageSeconds;

  /** Whether it has been counted in {@link Births}. */
  boolean proved;

  /** The time since a detection that no older target could have made. */
  double unseenSeconds;

  /** The time since an echo that moved. */
  double stillSeconds;

  /** For how long an older target has seemed to be on the same body. */
  double togetherSeconds;

  /** The measured range of its last echo. */
  double lastRangeM = Double.NaN;

  /** The last scan's innovation in standard deviations, or NaN if it had none. */
  private double surprise = Double.NaN;

  Hypothesis(Echo first, double probability, TrackerSettings settings) {
    space = first.space();
    firstAngleDeg = first.peak().angleDeg().value();
    extent = new Extent(space, settings.bodySizeM());
    motion = new Motion(first, extent);
    presence = new Presence(probability);
    strength.add(first.peak().snrDb(), 1);
    extent.follow(motion.estimate());
    activity = new Activity(space, motion.estimate());
  }

  Hypothesis(Stored.Input in, TrackerSettings settings) throws IOException {
    space = Space.read(in);
    firstAngleDeg = in.readDouble();
    id = in.readLong();
    proved = in.version() >= 2 ? in.readBoolean() : id > 0;
    ageSeconds = in.readDouble();
    unseenSeconds = in.readDouble();
    surprise = in.readDouble();
    extent = new Extent(space, settings.bodySizeM());
    motion = new Motion(space);
    presence = new Presence(0);
    extent.read(in);
    motion.read(in);
    presence.read(in);
    strength.read(in);
    activity = new Activity(space, motion.estimate());
    if (in.version() >= 3 && space.ranged) {
      prominence.read(in);
      stillSeconds = in.readDouble();
      togetherSeconds = in.readDouble();
      lastRangeM = in.readDouble();
    }
    if (in.version() >= 3) {
      activity.read(in);
    }
  }

  void write(Stored.Output out) {
    space.write(out);
    out.writeDouble(firstAngleDeg);
    out.writeLong(id);
    out.writeBoolean(proved);
    out.writeDouble(ageSeconds);
    out.writeDouble(unseenSeconds);
    out.writeDouble(surprise);
    extent.write(out);
    motion.write(out);
    presence.write(out);
    strength.write(out);
    if (space.ranged) {
      prominence.write(out);
      out.writeDouble(stillSeconds);
      out.writeDouble(togetherSeconds);
      out.writeDouble(lastRangeM);
    }
    activity.write(out);
  }

  boolean isConfirmed() {
    return id > 0;
  }

  /** Whether it is a body that has stopped, and so need not give echoes. */
  boolean isResting() {
    return unseenSeconds < restSeconds();
  }

  /** For how long it may rest unseen. That must be earned, or a ghost would stay as long. */
  double restSeconds() {
    return isConfirmed() && activity.isAtRest()
        ? Math.min(LONGEST_REST_SECONDS, REST_PER_SECOND * (prominence.clearSeconds() - 1))
        : 0;
  }

  /** What has moved is never taken for the background. */
  boolean mayOwn(Echo echo) {
    return echo.kind() != Echo.Kind.BACKGROUND || !activity.hasMoved();
  }

  void predict(double dt, double survival, TrackerSettings settings) {
    motion.predict(
        dt,
        space.ranged ? settings.accelerationMps2() : settings.angularAccelerationDegPerS2(),
        space.ranged && !extent.isLong());
    presence.predict(dt, survival);
    ageSeconds += dt;
    unseenSeconds += dt;
    stillSeconds += dt;
  }

  /** The density of an observation, given that it is of this target. */
  double density(Echo seen, Clutter clutter) {
    double density = seen.space() == space ? motion.density(seen, extent) : 0;
    if (density == 0) {
      return 0;
    }
    // Noise has a steady SNR too, so that alone is no evidence for a new target.
    double most = isConfirmed() ? Double.MAX_VALUE : Math.max(1, clutter.likelihood(seen.peak()));
    return density * Math.min(most, strength.likelihood(seen.peak().snrDb()));
  }

  /** Tells the sensor's noise scale how far this point target's bearing has jumped. */
  void learnNoise(Echo seen, NoiseScale noise) {
    if (isConfirmed()) {
      double before = surprise;
      surprise = motion.surprise(seen);
      if (!presence.wasMissed() && !Double.isNaN(before)) {
        noise.add(surprise - before);
      }
    }
  }

  /** Takes the place of another target on the same body. The id that was given first remains. */
  void inherit(Hypothesis other) {
    if (other.isConfirmed() && (!isConfirmed() || other.id < id)) {
      id = other.id;
    }
    proved |= other.proved;
    if (other.isConfirmed()) {
      activity.inherit(other.activity);
      prominence.inherit(other.prominence);
    }
    ageSeconds = Math.max(ageSeconds, other.ageSeconds);
  }
}
