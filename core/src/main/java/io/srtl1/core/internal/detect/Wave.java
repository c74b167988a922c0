package io.srtl1.core.internal.detect;

import io.srtl1.core.Detection;
import io.srtl1.core.Direction;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A source as a fit has it, on its way to a {@link Detection}.
 *
 * @param anglesDeg its azimuth, and its elevation if the array measures that
 * @param variances of each of those, in squared degrees
 * @param power the squared coefficient of its unit-norm atom
 * @param phase in radians, against its steering vector
 * @param gain the norm of its steering vector
 */
public record Wave(
    double[] anglesDeg, double[] variances, double power, double phase, double gain) {
  private static final double LARGEST_STD_DEG = 90;

  /**
   * In the input's units.
   *
   * @param noiseEnergy M times the noise variance
   */
  public Detection detection(double unit, double noiseEnergy, List<Direction> aliases) {
    boolean raised = anglesDeg.length > 1;
    return new Detection(
        anglesDeg[0],
        Math.sqrt(power) / gain * unit,
        Math.toDegrees(phase - 2 * Math.PI * Math.rint(phase / (2 * Math.PI))),
        10 * StrictMath.log10(Math.max(power / noiseEnergy, Double.MIN_NORMAL)),
        deviation(0),
        raised ? OptionalDouble.of(anglesDeg[1]) : OptionalDouble.empty(),
        raised ? OptionalDouble.of(deviation(1)) : OptionalDouble.empty(),
        aliases);
  }

  private double deviation(int axis) {
    return Math.min(Math.sqrt(variances[axis]), LARGEST_STD_DEG);
  }
}
