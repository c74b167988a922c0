package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.ComplexVector;
import java.util.OptionalDouble;

/**
 * Tells a wrong array model from an empty scene, as far as one snapshot can. Both leave much energy
 * unexplained, so there must also be evidence that the energy is not noise. Immutable.
 */
public final class FitCheck {
  private static final double MUCH_UNEXPLAINED = 0.2;
  private static final double MUCH_ABOVE_A_KNOWN_FLOOR = 0.05;
  private static final double EVEN_BY_CHANCE = 1e-4;

  private final OptionalDouble noiseFloor;
  private final double evenSpread;

  public FitCheck(int elements, OptionalDouble noiseFloor) {
    this.noiseFloor = noiseFloor;
    // Noise's shares of the power are uniform on a simplex. This is the spread at which a ball
    // about its centre holds EVEN_BY_CHANCE of its volume.
    double half = (elements - 1) / 2.0;
    double logUnitBall = half * StrictMath.log(Math.PI) - Gamma.log(half + 1);
    double logSimplex = StrictMath.log(elements) / 2 - Gamma.log(elements);
    evenSpread = StrictMath.exp((StrictMath.log(EVEN_BY_CHANCE) + logSimplex - logUnitBall) / half);
  }

  /**
   * Judges a fit.
   *
   * @param noiseVariance the fit's estimate, in the units of the noise floor
   */
  public boolean isPoor(ComplexVector y, int sources, double unexplained, double noiseVariance) {
    if (noiseFloor.isPresent()) {
      double margin = 2 + 10 / Noise.freedom(y.length(), sources);
      return unexplained > MUCH_ABOVE_A_KNOWN_FLOOR
          && noiseVariance > margin * noiseFloor.getAsDouble();
    }
    return unexplained > MUCH_UNEXPLAINED && (sources > 0 || isTooEvenForNoise(y));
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
