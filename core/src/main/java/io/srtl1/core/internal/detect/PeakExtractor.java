package io.srtl1.core.internal.detect;

import io.srtl1.core.Detection;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.sparse.Solution;
import java.util.ArrayList;
import java.util.List;

/** The paper's reading of a spectrum: each peak is a source, at its grid angle and its height. */
public final class PeakExtractor implements SourceExtractor {
  private final Dictionary dictionary;
  private final SpectrumPeaks peaks;
  private final ComplexVector residual;

  /** For each axis and grid point, the degrees to its neighbour, and their squared distance. */
  private final double[][] stepsDeg;

  private final double[][] chords;

  public PeakExtractor(Dictionary dictionary) {
    this.dictionary = dictionary;
    peaks = new SpectrumPeaks(dictionary, true);
    residual = new ComplexVector(dictionary.elements());
    stepsDeg = new double[dictionary.axes()][dictionary.size()];
    chords = new double[dictionary.axes()][dictionary.size()];
    for (int axis = 0; axis < dictionary.axes(); axis++) {
      int stride = axis == 0 ? 1 : dictionary.azimuths();
      for (int n = 0; n < dictionary.size(); n++) {
        boolean first = axis == 0 ? n % dictionary.azimuths() == 0 : n < stride;
        int neighbour = first ? n + stride : n - stride;
        stepsDeg[axis][n] = Math.abs(angleDeg(axis, n) - angleDeg(axis, neighbour));
        chords[axis][n] = Math.max(2 - 2 * dictionary.coherence(n, neighbour), 1e-12);
      }
    }
  }

  @Override
  public SourceFit extract(SolverInput observed, Solution solution) {
    ComplexVector y = observed.columns().get(0);
    ComplexVector x = solution.x();
    residual.assign(1, y);
    for (int i = 0; i < solution.supportSize(); i++) {
      int n = solution.support(i);
      residual.add(-x.re()[n], -x.im()[n], dictionary.atom(n));
    }
    peaks.find(solution);
    double left = residual.energy();
    double noise = Noise.variance(left, y.energy(), y.length(), peaks.count());
    List<Detection> detections = new ArrayList<>(peaks.count());
    for (int i = 0; i < peaks.count(); i++) {
      detections.add(
          wave(x, peaks.point(i), noise).detection(observed.unit(), noise * y.length(), List.of()));
    }
    return new SourceFit(detections, left, noise, solution.converged(), false);
  }

  private Wave wave(ComplexVector x, int n, double noise) {
    double[] angles = new double[dictionary.axes()];
    double[] variances = new double[dictionary.axes()];
    for (int axis = 0; axis < angles.length; axis++) {
      // A lone source's Cramer-Rao bound, and the rounding to the grid.
      double steps = noise / (2 * x.power(n) * chords[axis][n]) + 1.0 / 12;
      angles[axis] = angleDeg(axis, n);
      variances[axis] = steps * stepsDeg[axis][n] * stepsDeg[axis][n];
    }
    return new Wave(
        angles, variances, x.power(n), StrictMath.atan2(x.im()[n], x.re()[n]), dictionary.norm(n));
  }

  private double angleDeg(int axis, int n) {
    return axis == 0 ? dictionary.angleDeg(n) : dictionary.elevationDeg(n);
  }
}
