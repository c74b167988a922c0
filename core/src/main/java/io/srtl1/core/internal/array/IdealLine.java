package io.srtl1.core.internal.array;

import io.srtl1.core.internal.Limits;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** A line of perfect elements: a(m) = exp(sign j pi position(m) sin(angle)). */
public final class IdealLine {
  /** Grid points per half-wavelength of aperture. The paper has 256 for 59. */
  private static final double DENSITY = 4.3;

  private IdealLine() {}

  /** The paper's grid from -90 degrees, made denser if the aperture is wider than the paper's. */
  public static double[] grid(double[] positions) {
    DoubleSummaryStatistics span = Arrays.stream(positions).summaryStatistics();
    double aperture = span.getMax() - span.getMin();
    long count = Math.max(256, 64 * (long) Math.ceil(DENSITY * aperture / 64));
    Limits.checkShape(positions.length, count);
    return IntStream.range(0, (int) count).mapToDouble(n -> -90 + 180.0 / count * n).toArray();
  }

  /** The phase, in radians, at a position in half-wavelengths. */
  public static double phase(double position, int sign, double angleDeg) {
    return sign * Math.PI * position * StrictMath.sin(Math.toRadians(angleDeg));
  }
}
