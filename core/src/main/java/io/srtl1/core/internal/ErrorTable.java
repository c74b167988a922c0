package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.calibration.Vectors;
import java.util.Optional;

/**
 * Each unmasked element's gain and phase at each grid angle, as [element][angle], without what all
 * elements share. It is the response over that of perfect elements; with no positions, the response
 * itself.
 */
public record ErrorTable(double[][] gainDb, double[][] phaseDeg) {
  private static final double LEAST_POWER = 1e-12;

  public static ErrorTable of(AntennaArray array) {
    Dictionary atoms = new Dictionary(array);
    int elements = atoms.elements();
    Optional<Geometry> geometry = ArrayGeometry.ofActive(array);
    double[][] gainDb = new double[elements][atoms.size()];
    double[][] phaseDeg = new double[elements][atoms.size()];
    ComplexVector before = Vectors.ones(elements);
    for (int n = 0; n < atoms.size(); n++) {
      double angle = atoms.angleDeg(n);
      ComplexVector ideal =
          Vectors.phasors(elements, m -> geometry.map(g -> g.phase(m, angle)).orElse(0.0));
      ComplexVector errors = Vectors.aligned(Vectors.timesConjugate(atoms.atom(n), ideal), before);
      for (int m = 0; m < elements; m++) {
        gainDb[m][n] = 10 * Math.log10(Math.max(LEAST_POWER, elements * errors.power(m)));
        phaseDeg[m][n] = Math.toDegrees(Math.atan2(errors.im()[m], errors.re()[m]));
      }
      before = errors;
    }
    return new ErrorTable(gainDb, phaseDeg);
  }
}
