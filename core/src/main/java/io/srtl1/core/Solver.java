package io.srtl1.core;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.FitCheck;
import io.srtl1.core.internal.detect.SourceExtractor;
import io.srtl1.core.internal.detect.SourceFit;
import io.srtl1.core.internal.sparse.FastSolver;
import io.srtl1.core.internal.sparse.Solution;
import io.srtl1.core.internal.sparse.SparseSolver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Solves snapshots, one at a time. It is not thread-safe, and no answer depends on another. */
public final class Solver {
  private static final Comparator<Detection> STRONGEST_FIRST =
      (a, b) -> Double.compare(b.amplitude(), a.amplitude());

  private final Dictionary dictionary;
  private final boolean scales;
  private final SparseSolver sparseSolver;
  private final SourceExtractor extractor;
  private final FitCheck fitCheck;
  private final ComplexVector y;
  private final Solution solution;

  /** The input's units in one unit of y. */
  private double unit;

  Solver(
      Dictionary dictionary,
      boolean scales,
      SparseSolver sparseSolver,
      SourceExtractor extractor,
      FitCheck fitCheck) {
    this.dictionary = dictionary;
    this.scales = scales;
    this.sparseSolver = sparseSolver;
    this.extractor = extractor;
    this.fitCheck = fitCheck;
    y = new ComplexVector(dictionary.elements());
    solution = new Solution(dictionary.size());
  }

  /**
   * Finds the sources in a snapshot.
   *
   * @param iq re, im, re, im... in channel order
   * @throws InvalidInputException if the length is wrong or a sample is not finite
   */
  public Estimate solve(float[] iq) {
    dictionary.gather(iq, y);
    double energy = y.energy();
    if (energy == 0) {
      solution.clear();
      return new Estimate(List.of(), List.of(), 0, 0, false, true, 0);
    }
    unit = scales ? Math.sqrt(energy) / FastSolver.WORKING_NORM : 1;
    y.assign(1 / unit, y);
    sparseSolver.solve(y, solution);
    SourceFit found = extractor.extract(y, solution);
    double unexplained = Math.min(found.residual() * unit * unit / energy, 1);
    double noiseVariance = found.noiseVariance() * unit * unit;
    return new Estimate(
        detections(found),
        lines(),
        noiseVariance,
        unexplained,
        fitCheck.isPoor(y, found.detections().size(), unexplained, noiseVariance),
        found.converged(),
        solution.iterations());
  }

  /** The complex spectrum r of the last snapshot, as re, im for each grid angle. */
  public double[] spectrum() {
    double[] r = new double[2 * dictionary.size()];
    for (int n = 0; n < dictionary.size(); n++) {
      r[2 * n] = solution.x().re()[n] * unit / dictionary.norm(n);
      r[2 * n + 1] = solution.x().im()[n] * unit / dictionary.norm(n);
    }
    return r;
  }

  private List<Detection> detections(SourceFit found) {
    Detection[] detections = new Detection[found.detections().size()];
    for (int k = 0; k < detections.length; k++) {
      Detection d = found.detections().get(k);
      detections[k] =
          new Detection(
              d.angleDeg(), d.amplitude() * unit, d.phaseDeg(), d.snrDb(), d.angleStdDeg());
    }
    Arrays.sort(detections, STRONGEST_FIRST);
    return List.of(detections);
  }

  private List<Estimate.Line> lines() {
    Estimate.Line[] lines = new Estimate.Line[solution.supportSize()];
    for (int i = 0; i < lines.length; i++) {
      int n = solution.support(i);
      double amplitude = solution.x().abs(n) * unit / dictionary.norm(n);
      lines[i] = new Estimate.Line(dictionary.angleDeg(n), amplitude);
    }
    return List.of(lines);
  }
}
