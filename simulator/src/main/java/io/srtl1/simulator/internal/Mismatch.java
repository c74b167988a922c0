package io.srtl1.simulator.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * How the real array differs from the one that a processor is told about. The errors are the same
 * at every angle.
 *
 * @param gainDb standard deviation of each element's own gain error
 * @param phaseDeg standard deviation of its own phase error
 * @param taperDb how far the gain falls from the middle to the edges, along a parabola
 * @param curvatureDeg how far the phase curves from the middle to the edges, as in the near field
 * @param stepDeg standard deviation of a phase error that each group shares, as a MIMO
 *     transmitter's
 * @param group how many elements in a row make a group
 */
public record Mismatch(
    double gainDb,
    double phaseDeg,
    double taperDb,
    double curvatureDeg,
    double stepDeg,
    int group) {

  /** 20 log10(e). */
  private static final double DB_PER_NEPER = 20 / StrictMath.log(10);

  public Mismatch {
    Range.check("The mismatch in gain", gainDb, 0, 20);
    Range.check("The mismatch in phase", phaseDeg, 0, 180);
    Range.check("The taper", taperDb, -60, 60);
    Range.check("The curvature", curvatureDeg, -3600, 3600);
    Range.check("The phase step", stepDeg, 0, 180);
    Range.check("The size of a group", group, 1, Limits.ELEMENTS);
  }

  public boolean isNone() {
    return gainDb == 0 && phaseDeg == 0 && taperDb == 0 && curvatureDeg == 0 && stepDeg == 0;
  }

  /** Draws the errors. Each kind gets the same numbers, whichever others are asked for. */
  public MismatchedAntenna on(Antenna antenna, SeededRandom random) {
    double[] squares = squaredOffsets(antenna.array());
    double[] nepers = new double[squares.length];
    double[] radians = new double[squares.length];
    double step = 0;
    for (int m = 0; m < squares.length; m++) {
      nepers[m] = (gainDb * random.gaussian() - taperDb * squares[m]) / DB_PER_NEPER;
      double own = phaseDeg * random.gaussian();
      double next = stepDeg * random.gaussian();
      step = m % group == 0 ? next : step;
      radians[m] = Math.toRadians(own + curvatureDeg * squares[m] + step);
    }
    return new MismatchedAntenna(antenna, nepers, radians);
  }

  /**
   * Each element's squared distance from the middle, as seen from ahead, with 1 for the furthest.
   * An array that has no such extent, or no known places, counts as an even line.
   */
  private static double[] squaredOffsets(AntennaArray array) {
    double[] order = IntStream.range(0, array.elements()).asDoubleStream().toArray();
    double[] squares =
        ArrayGeometry.of(array)
            .map(Mismatch::squaredOffsets)
            .filter(known -> Arrays.stream(known).anyMatch(square -> square > 0))
            .orElseGet(() -> squaredOffsets(Geometry.line(order, 1)));
    double edge = Arrays.stream(squares).max().orElseThrow();
    return Arrays.stream(squares).map(square -> square / edge).toArray();
  }

  private static double[] squaredOffsets(Geometry geometry) {
    double[] across = fromMiddle(geometry.x());
    double[] up = fromMiddle(geometry.z());
    return IntStream.range(0, across.length)
        .mapToDouble(m -> across[m] * across[m] + up[m] * up[m])
        .toArray();
  }

  private static double[] fromMiddle(double[] places) {
    DoubleSummaryStatistics span = Arrays.stream(places).summaryStatistics();
    return Arrays.stream(places).map(x -> x - (span.getMin() + span.getMax()) / 2).toArray();
  }
}
