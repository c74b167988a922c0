package io.srtl1.simulator.internal;

import io.srtl1.core.internal.Fingerprint;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;

/**
 * The parameters of an imperfect array, from the paper's section 6.2.1.
 *
 * @param seed picks the slots, the gain and phase errors, and the coupling
 * @param elements M
 * @param slots the half-wavelength places that elements are drawn from; both ends are always taken
 * @param gridPoints N angles, evenly from -90 degrees
 * @param correlationDeg xi, the angle over which an element's errors stay alike
 * @param gainError V1: an element's gain runs from 1 - V1 to 1 + V1
 * @param phaseErrorDeg V2: its phase error runs from -V2 to V2
 * @param coupling A1, the mean coupling of neighbours half a wavelength apart
 * @param couplingSpread A2, the standard deviation of a coupling over its mean
 */
public record ArrayModel(
    long seed,
    int elements,
    int slots,
    int gridPoints,
    double correlationDeg,
    double gainError,
    double phaseErrorDeg,
    double coupling,
    double couplingSpread) {

  /** The paper's values, with a seed that gives the paper's coherence too. */
  public static final ArrayModel BUILT_IN = new ArrayModel(15, 30, 60, 256, 5, 0.3, 30, 0.1, 0.1);

  public ArrayModel {
    Range.check("The number of elements", elements, 2, Limits.ELEMENTS);
    Range.check("The number of slots", slots, elements, Limits.CHANNELS);
    Range.check("The number of grid points", gridPoints, 4, Limits.GRID_POINTS);
    Limits.checkShape(elements, gridPoints);
    Range.check("The correlation angle", correlationDeg, 0.01, 360);
    Range.check("The gain error", gainError, 0, 0.99);
    Range.check("The phase error", phaseErrorDeg, 0, 180);
    Range.check("The coupling", coupling, 0, 1);
    Range.check("The coupling's spread", couplingSpread, 0, 0.577);
  }

  /** Each model has its own name, so that no processor solves with the wrong one in silence. */
  String name() {
    if (equals(BUILT_IN)) {
      return "built-in";
    }
    double[] errors = {correlationDeg, gainError, phaseErrorDeg, coupling, couplingSpread};
    int[] sizes = {elements, slots, gridPoints};
    return "simulated-" + new Fingerprint().add(seed).add(sizes).add(errors).hex(8);
  }
}
