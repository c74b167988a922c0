package io.srtl1.core.internal;

import io.srtl1.core.internal.array.IdealLine;
import io.srtl1.core.internal.array.SinCos;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ejml.data.ZMatrixRMaj;

/**
 * Where perfect elements stand, in half-wavelengths: x across, y ahead, z up. Immutable.
 *
 * <pre>phase = sign pi (x sin az cos el + y cos az cos el + z sin el)</pre>
 *
 * <p>The azimuth runs from +y towards +x, so on a line along x it is the angle from broadside.
 */
public record Geometry(double[] x, double[] y, double[] z, int sign) {
  /** An extent under this many half-wavelengths measures no angle. */
  private static final double THIN = 0.1;

  /** Each row is one element's x, y and z. */
  public static Geometry of(double[][] coordinates, int sign) {
    return new Geometry(axis(coordinates, 0), axis(coordinates, 1), axis(coordinates, 2), sign);
  }

  public static Geometry line(double[] positions, int sign) {
    return new Geometry(
        positions, new double[positions.length], new double[positions.length], sign);
  }

  public int elements() {
    return x.length;
  }

  /** These elements alone. */
  public Geometry select(int[] elements) {
    return new Geometry(select(x, elements), select(y, elements), select(z, elements), sign);
  }

  /** One element, at the mean of these. */
  public Geometry centre() {
    return of(new double[][] {{mean(x), mean(y), mean(z)}}, sign);
  }

  /** The same elements, with their mean at the origin. */
  public Geometry centred() {
    return new Geometry(centred(x), centred(y), centred(z), sign);
  }

  /** The larger of the extents across and ahead. */
  public double width() {
    return Math.max(extent(x), extent(y));
  }

  public double depth() {
    return extent(y);
  }

  public double height() {
    return extent(z);
  }

  public boolean hasWidth() {
    return width() >= THIN;
  }

  /** Without depth, a wave from behind looks like its mirror image in front. */
  public boolean hasDepth() {
    return depth() >= THIN;
  }

  public boolean hasHeight() {
    return height() >= THIN;
  }

  /** The phase at element m, in radians, of a wave at elevation 0. */
  public double phase(int m, double azimuthDeg) {
    double across = IdealLine.phase(x[m], sign, azimuthDeg);
    return y[m] == 0
        ? across
        : across + sign * Math.PI * y[m] * StrictMath.cos(Math.toRadians(azimuthDeg));
  }

  /** The phase at element m, in radians. */
  public double phase(int m, double azimuthDeg, double elevationDeg) {
    double elevation = Math.toRadians(elevationDeg);
    return phase(m, azimuthDeg) * StrictMath.cos(elevation)
        + sign * Math.PI * z[m] * StrictMath.sin(elevation);
  }

  /** The same for every element. */
  public double[] phases(double azimuthDeg, double elevationDeg) {
    double level = StrictMath.cos(Math.toRadians(elevationDeg));
    double across = level * StrictMath.sin(Math.toRadians(azimuthDeg));
    double ahead = level * StrictMath.cos(Math.toRadians(azimuthDeg));
    double up = StrictMath.sin(Math.toRadians(elevationDeg));
    double[] phases = new double[elements()];
    Arrays.setAll(phases, m -> sign * Math.PI * (x[m] * across + y[m] * ahead + z[m] * up));
    return phases;
  }

  /** Carries a response at elevation 0 to another elevation. Each element keeps its error. */
  public ComplexVector raise(ComplexVector level, double azimuthDeg, double elevationDeg) {
    double shrink = StrictMath.cos(Math.toRadians(elevationDeg)) - 1;
    double across = shrink * StrictMath.sin(Math.toRadians(azimuthDeg));
    double ahead = shrink * StrictMath.cos(Math.toRadians(azimuthDeg));
    double up = StrictMath.sin(Math.toRadians(elevationDeg));
    ComplexVector raised = new ComplexVector(elements());
    SinCos turn = new SinCos();
    for (int m = 0; m < elements(); m++) {
      turn.set(sign * Math.PI * (x[m] * across + y[m] * ahead + z[m] * up));
      double re = level.re()[m];
      double im = level.im()[m];
      raised.set(m, turn.cos() * re - turn.sin() * im, turn.cos() * im + turn.sin() * re);
    }
    return raised;
  }

  /** The response at elevation 0: a row per element and a column per azimuth. */
  public ZMatrixRMaj manifold(double[] azimuthsDeg) {
    ZMatrixRMaj table = new ZMatrixRMaj(elements(), azimuthsDeg.length);
    for (int m = 0; m < elements(); m++) {
      for (int n = 0; n < azimuthsDeg.length; n++) {
        double phase = phase(m, azimuthsDeg[n]);
        table.set(m, n, StrictMath.cos(phase), StrictMath.sin(phase));
      }
    }
    return table;
  }

  private static double[] axis(double[][] coordinates, int axis) {
    return Arrays.stream(coordinates).mapToDouble(row -> row[axis]).toArray();
  }

  private static double[] select(double[] values, int[] elements) {
    return Arrays.stream(elements).mapToDouble(m -> values[m]).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double[] centred(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double extent(double[] values) {
    DoubleSummaryStatistics span = Arrays.stream(values).summaryStatistics();
    return span.getMax() - span.getMin();
  }
}
