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
  private final Peaks peaks;
  private final ComplexVector residual;

  /** For each grid point, the degrees to its neighbour, and the squared distance between atoms. */
  private final double[] stepsDeg;

  private final double[] chords;

  public PeakExtractor(Dictionary dictionary) {
    this.dictionary = dictionary;
    peaks = new Peaks(dictionary);
    residual = new ComplexVector(dictionary.elements());
    stepsDeg = new double[dictionary.size()];
    chords = new double[dictionary.size()];
    for (int n = 0; n < chords.length; n++) {
      int neighbour = n == 0 ? 1 : n - 1;
      stepsDeg[n] = Math.abs(dictionary.angleDeg(n) - dictionary.angleDeg(neighbour));
      chords[n] = Math.max(2 - 2 * dictionary.coherence(n, neighbour), 1e-12);
    }
  }

  @Override
  public SourceFit extract(ComplexVector y, Solution solution) {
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
      int n = peaks.point(i);
      // A lone source's Cramer-Rao bound, and the rounding to the grid.
      double steps = noise / (2 * x.power(n) * chords[n]) + 1.0 / 12;
      detections.add(
          Noise.detection(
              dictionary.angleDeg(n),
              x.re()[n],
              x.im()[n],
              dictionary.norm(n),
              0,
              noise * y.length(),
              steps * stepsDeg[n] * stepsDeg[n]));
    }
    return new SourceFit(detections, left, noise, solution.converged());
  }
}
