package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.Dictionary;
import java.util.ArrayList;
import java.util.List;

/** A grid point, and the one outside its own beam that looks most like it. */
record Ambiguity(int point, int other, double coherence) {
  /** A beam ends where it falls to half power. */
  private static final double BEAM_EDGE = Math.sqrt(0.5);

  /** One for each grid point whose beam does not fill the grid, rising. It costs M N^2. */
  static List<Ambiguity> of(Dictionary dictionary) {
    List<Ambiguity> all = new ArrayList<>();
    for (int n = 0; n < dictionary.size(); n++) {
      int below = beamEnd(dictionary, n, -1);
      int above = beamEnd(dictionary, n, 1);
      double beamDeg = angle(dictionary, above) - angle(dictionary, below);
      Ambiguity worst = null;
      for (int k = 0; k < dictionary.size(); k++) {
        // On a full circle, the beam goes on at the other end of the grid.
        double roundDeg = 360 - Math.abs(dictionary.angleDeg(k) - dictionary.angleDeg(n));
        double coherence = dictionary.coherence(n, k);
        boolean outside = (k <= below || k >= above) && roundDeg > beamDeg;
        if (outside && (worst == null || coherence > worst.coherence)) {
          worst = new Ambiguity(n, k, coherence);
        }
      }
      if (worst != null) {
        all.add(worst);
      }
    }
    return all;
  }

  /** The first point past the main lobe: below half power, and no longer falling. */
  private static int beamEnd(Dictionary dictionary, int n, int direction) {
    int k = n + direction;
    for (double before = 1; k >= 0 && k < dictionary.size(); k += direction) {
      double coherence = dictionary.coherence(n, k);
      if (before < BEAM_EDGE && coherence > before) {
        break;
      }
      before = coherence;
    }
    return k;
  }

  private static double angle(Dictionary dictionary, int n) {
    return dictionary.angleDeg(Math.max(0, Math.min(n, dictionary.size() - 1)));
  }
}
