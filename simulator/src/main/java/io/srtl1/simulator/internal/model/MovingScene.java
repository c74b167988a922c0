package io.srtl1.simulator.internal.model;

import io.srtl1.simulator.internal.FieldOfView;
import io.srtl1.simulator.internal.SeededRandom;
import io.srtl1.simulator.internal.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Targets that appear, weave across the field of view, cross each other and fade.
 *
 * <p>Each of the lanes carries one target after another. The scene is a function of time alone, so
 * adding a lane, or changing the rate, moves no target that is already there.
 */
public record MovingScene(FieldOfView view, long seed, int sensor) {
  private static final double FADE_SECONDS = 2;

  /** On a full circle the whole scene turns once in this time, so targets visit every angle. */
  private static final double TURN_SECONDS = 120;

  /** A target that has faded below this is gone, from the signal and from the truth. */
  private static final double FAINTEST = 0.05;

  /** The sources at one time, by rising angle. The generator gives their phases. */
  public List<Source> at(double seconds, int lanes, SeededRandom random) {
    List<Source> sources = new ArrayList<>(lanes);
    for (int lane = 0; lane < lanes; lane++) {
      Source target = target(lane, seconds, random.uniform(-180, 180));
      if (target.amplitude() >= FAINTEST) {
        sources.add(target);
      }
    }
    sources.sort(Comparator.comparingDouble(Source::angleDeg));
    return sources;
  }

  private Source target(int lane, double seconds, double phaseDeg) {
    SeededRandom ofLane = new SeededRandom(seed, sensor, lane, -1);
    double lifeSeconds = ofLane.uniform(22, 40);
    double lifetimes = seconds / lifeSeconds + ofLane.uniform(0.1, 0.8);
    double age = lifetimes % 1;

    // Neighbouring lanes run opposite ways, past the middle, so their targets cross.
    SeededRandom ofTarget = new SeededRandom(seed, sensor, lane, (long) lifetimes);
    double from = ofTarget.uniform(0.12, 0.28);
    double to = ofTarget.uniform(0.6, 0.88);
    double along = from + (to - from) * age + 0.035 * wander(ofTarget, age);
    double turned = view.closed() ? seconds / TURN_SECONDS : 0;
    double angleDeg = view.byAngle(turned + (lane % 2 == 0 ? along : 1 - along));

    double fade = Math.min(1, Math.min(age, 1 - age) * lifeSeconds / FADE_SECONDS);
    double strength = ofTarget.uniform(0.3, 0.8) * (1 + 0.25 * wander(ofTarget, age));
    Source level =
        new Source(angleDeg, null, fade * fade * strength, phaseDeg, id(lane, (long) lifetimes));
    FieldOfView up = view.elevations();
    return up == null
        ? level
        : level.raisedTo(up.byAngle(ofTarget.uniform(0.3, 0.7) + 0.05 * wander(ofTarget, age)));
  }

  /** Cantor's pairing, which keeps ids small however many lanes there are. */
  private static long id(int lane, long life) {
    return (lane + life) * (lane + life + 1) / 2 + life + 1;
  }

  /** A slow swing from -1 to 1, with one to three turns in a life. */
  private static double wander(SeededRandom random, double age) {
    return StrictMath.sin(2 * Math.PI * (random.uniform(1, 3) * age + random.uniform(0, 1)));
  }
}
