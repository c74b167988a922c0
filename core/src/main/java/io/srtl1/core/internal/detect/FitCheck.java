package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.ComplexVector;

/**
 * Tells a wrong array model from an empty scene, as far as one snapshot can. Both leave much energy
 * unexplained, so there must also be evidence that the energy is not noise. Immutable.
 */
public final class FitCheck {
  // No formula gives these five. They were tuned on simulated scenes.
  private static final double MUCH_UNEXPLAINED = 0.2;
  private static final double MUCH_ABOVE_A_KNOWN_FLOOR = 0.05;
  private static final double MUCH_WITH_NO_ROOM = 0.1;
  private static final double EVEN_BY_CHANCE = 1e-4;
  private static final double MODEL_ERROR_MARGIN = 3;

  private final double modelError;
  private final double evenSpread;

  /** The model error is the share of the energy that is expected to stay unexplained. */
  public FitCheck(int elements, double modelError) {
    this.modelError = modelError;
    // Noise's shares of the power are uniform on a simplex. This is the spread at which a ball
    // about its centre holds EVEN_BY_CHANCE of its volume.
    double half = (elements - 1) / 2.0;
    double logUnitBall = half * StrictMath.log(Math.PI) - Gamma.log(half + 1);
    double logSimplex = StrictMath.log(elements) / 2 - Gamma.log(elements);
    evenSpread = StrictMath.exp((StrictMath.log(EVEN_BY_CHANCE) + logSimplex - logUnitBall) / half);
  }

  public boolean isPoor(SolverInput observed, SourceFit fit, double unexplained) {
    int sources = fit.detections().size();
    double expected = MODEL_ERROR_MARGIN * modelError;
    if (observed.modelError().isPresent()) {
      // A wrong array also gives a large measured error, which must not excuse it.
      expected =
          Math.min(MODEL_ERROR_MARGIN * observed.modelError().getAsDouble(), MUCH_UNEXPLAINED);
    }
    if (fit.crowded() && unexplained > Math.max(MUCH_WITH_NO_ROOM, expected)) {
      return true;
    }
    if (observed.noiseVariance().isPresent()) {
      double margin =
          2 + 10 / Noise.freedom(observed.elements(), sources, 1, observed.pooling().looks());
      return unexplained > Math.max(MUCH_ABOVE_A_KNOWN_FLOOR, expected)
          && fit.noiseVariance() > margin * observed.noiseVariance().getAsDouble();
    }
    return unexplained > Math.max(MUCH_UNEXPLAINED, expected)
        && (sources > 0 || (!observed.isPooled() && isTooEvenForNoise(observed.columns().get(0))));
  }

  /** One strong wave reaches every element with much the same power, however it is miswired. */
  private boolean isTooEvenForNoise(ComplexVector y) {
    double energy = y.energy();
    double spread = 0;
    for (int m = 0; m < y.length(); m++) {
      double excess = y.power(m) / energy - 1.0 / y.length();
      spread += excess * excess;
    }
    return spread < evenSpread;
  }
}
