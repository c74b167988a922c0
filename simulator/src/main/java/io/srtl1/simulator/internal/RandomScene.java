package io.srtl1.simulator.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The scenes of the paper's section 6.2.2: sources anywhere, but not too near each other. */
public final class RandomScene {
  /** Sources are at least 1 / (3 M) apart in normalised frequency, so 3 M of them fit. */
  private static final int GAPS_PER_ELEMENT = 3;

  private RandomScene() {}

  /** The paper's one source for three elements, up to the paper's ten. Two angles need six. */
  public static int usualTargets(Antenna antenna) {
    int elementsEach = antenna.fieldOfView().elevations() == null ? 3 : 6;
    return Math.max(1, Math.min(10, antenna.array().activeElements().length / elementsEach));
  }

  public static int mostTargets(Antenna antenna) {
    return GAPS_PER_ELEMENT * antenna.array().elements();
  }

  /** The sources of one scene, by rising angle. */
  public static List<Source> draw(Antenna antenna, int targets, SeededRandom random) {
    // Drawing in the room that the gaps leave, then putting the gaps back, has the same
    // distribution as drawing again and again until no two are too near.
    double gap = 1.0 / mostTargets(antenna);
    FieldOfView view = antenna.fieldOfView();
    int gaps = view.closed() ? targets : targets - 1;
    double[] places = new double[targets];
    Arrays.setAll(places, k -> random.uniform(0, 1 - gaps * gap));
    Arrays.sort(places);
    double start = view.closed() ? random.uniform(0, 1) : 0;

    FieldOfView up = view.elevations();
    List<Source> sources = new ArrayList<>(targets);
    for (int k = 0; k < targets; k++) {
      double angleDeg = view.bySine(start + places[k] + k * gap);
      Source level = new Source(angleDeg, random.uniform(0.05, 1), random.uniform(-180, 180));
      sources.add(up == null ? level : level.raisedTo(up.bySine(random.uniform(0, 1))));
    }
    sources.sort(Comparator.comparingDouble(Source::angleDeg));
    return sources;
  }
}
