package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Steering;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/**
 * What is known of how a response turns with azimuth. The real response over it is each element's
 * error, which changes slowly enough to interpolate.
 *
 * @param response that of the unmasked elements at an azimuth, at elevation 0
 */
record NominalResponse(DoubleFunction<ComplexVector> response) {
  /** A {@link #roughness} above this is too much to interpolate well. */
  static final double ROUGH = 0.05;

  /** An element under this share of the mean power is in a null, where a ratio is mostly noise. */
  private static final double NULL_POWER = 0.01;

  static NominalResponse none(int elements) {
    return new NominalResponse(angleDeg -> Vectors.ones(elements));
  }

  static NominalResponse of(AntennaArray array) {
    if (array.isIdeal()) {
      Geometry active = ArrayGeometry.ofActive(array).orElseThrow();
      return new NominalResponse(
          angle -> Vectors.phasors(active.elements(), m -> active.phase(m, angle)));
    }
    return new NominalResponse(new Steering(array, new Dictionary(array))::at);
  }

  /** The array's response to each source, at its elevation. */
  static Function<Detection, ComplexVector> ofSources(AntennaArray array) {
    DoubleFunction<ComplexVector> level = of(array).response;
    if (array.elevationsDeg().length == 0) {
      return source -> level.apply(source.angleDeg());
    }
    Geometry active = ArrayGeometry.ofActive(array).orElseThrow();
    return source ->
        active.raise(
            level.apply(source.angleDeg()), source.angleDeg(), source.elevationDeg().orElse(0));
  }

  /** The array with each unmasked element's response multiplied by its gain at each azimuth. */
  static AntennaArray corrected(AntennaArray array, DoubleFunction<ComplexVector> gains) {
    Dictionary table = new Dictionary(array);
    return withColumns(
        array,
        n ->
            Vectors.times(
                Vectors.scaled(table.norm(n), table.atom(n)), gains.apply(table.angleDeg(n))));
  }

  /** The array with these columns for its unmasked elements, and no model error. */
  static AntennaArray withColumns(AntennaArray array, IntFunction<ComplexVector> columns) {
    ZMatrixRMaj manifold = array.manifold();
    int[] active = array.activeElements();
    for (int n = 0; n < manifold.numCols; n++) {
      ComplexVector column = columns.apply(n);
      for (int m = 0; m < active.length; m++) {
        manifold.set(active[m], n, column.re()[m], column.im()[m]);
      }
    }
    return ArrayCopy.layout(array, array.name()).manifold(manifold).build();
  }

  /** At norm 1. */
  ComplexVector at(double angleDeg) {
    return Vectors.unit(response.apply(angleDeg));
  }

  /**
   * A point's response over the nominal response's: each element's gain and phase error, in the
   * common phase and scale of the usual errors. In a null it tends to the usual error.
   */
  ComplexVector errors(SweepPoint point, ComplexVector usual) {
    ComplexVector nominal = at(point.angleDeg());
    ComplexVector expected = Vectors.times(nominal, usual);
    ComplexVector measured =
        Vectors.scaled(Math.sqrt(expected.energy()), Vectors.aligned(point.response(), expected));
    ComplexVector errors = Vectors.timesConjugate(measured, nominal);
    for (int m = 0; m < errors.length(); m++) {
      double lack = Math.max(0, NULL_POWER / errors.length() - nominal.power(m));
      errors.set(
          m,
          (errors.re()[m] + lack * usual.re()[m]) / (nominal.power(m) + lack),
          (errors.im()[m] + lack * usual.im()[m]) / (nominal.power(m) + lack));
    }
    return errors;
  }

  /** The share of a point's response that the nominal response explains. */
  double explains(SweepPoint point) {
    return at(point.angleDeg()).squaredOverlap(point.response());
  }

  /** How much the errors change from each point to the next: 1 less their coherence. */
  double[] changes(List<SweepPoint> points) {
    return IntStream.range(1, points.size())
        .mapToDouble(n -> change(points.get(n - 1), points.get(n)))
        .toArray();
  }

  /** The median of the {@link #changes}. */
  double roughness(List<SweepPoint> points) {
    double[] changes = Arrays.stream(changes(points)).sorted().toArray();
    return changes[(changes.length - 1) / 2];
  }

  /** Cross-multiplied, so that no null is divided by. */
  private double change(SweepPoint from, SweepPoint to) {
    return 1
        - Vectors.coherence(
            Vectors.times(from.response(), at(to.angleDeg())),
            Vectors.times(to.response(), at(from.angleDeg())));
  }
}
