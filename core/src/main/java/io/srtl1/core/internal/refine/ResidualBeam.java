package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.sparse.PackedDictionary;
import java.util.Arrays;

/** The beamformer on what a fit leaves unexplained. It holds one thread's scratch space. */
final class ResidualBeam {
  private final PackedDictionary packed;
  private final ComplexFloats rotated;
  private final ComplexFloats correlation;
  private final float[] powers;

  ResidualBeam(Dictionary dictionary, PackedDictionary packed) {
    this.packed = packed;
    rotated = new ComplexFloats(dictionary.elements());
    correlation = new ComplexFloats(dictionary.size());
    powers = new float[dictionary.size()];
  }

  /** The grid point whose atom is most like the fit's residual. */
  int peak(AngleFit fit) {
    Arrays.fill(powers, 0);
    for (int l = 0; l < fit.projection().observed(); l++) {
      packed.rotate(fit.projection().residual(l), rotated);
      packed.correlate(rotated, correlation);
      for (int n = 0; n < powers.length; n++) {
        powers[n] += correlation.power(n);
      }
    }
    int found = 0;
    float most = 0;
    for (int n = 0; n < powers.length; n++) {
      if (powers[n] > most) {
        most = powers[n];
        found = n;
      }
    }
    return found;
  }

  /** The energy in the beam at a grid point, as {@link #peak} last found it. */
  double energy(int point) {
    return powers[point];
  }
}
