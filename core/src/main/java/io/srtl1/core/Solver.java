package io.srtl1.core;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.DetectionFilter;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.core.internal.detect.PooledBlock;
import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.detect.SolverInput.Pooling;
import io.srtl1.core.internal.detect.SourceExtractor;
import io.srtl1.core.internal.detect.SourceFit;
import io.srtl1.core.internal.sparse.Convergence;
import io.srtl1.core.internal.sparse.FastSolver;
import io.srtl1.core.internal.sparse.RowSparseSolver;
import io.srtl1.core.internal.sparse.Solution;
import io.srtl1.core.internal.sparse.SparseSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Solves snapshots, one at a time. It is not thread-safe, and no answer depends on another. */
public final class Solver {
  private static final Comparator<Detection> STRONGEST_FIRST =
      (a, b) -> Double.compare(b.amplitude(), a.amplitude());

  private final Setup setup;
  private final ResolvedSettings resolved;
  private final Dictionary dictionary;
  private final SparseSolver sparseSolver;
  private final SourceExtractor extractor;
  private final OptionalDouble noiseFloor;
  private final DetectionFilter filter;
  private final ComplexVector y;
  private final Solution solution;

  /** Made for the first pooled block, since it is larger. */
  private @Nullable SourceExtractor blockExtractor;

  /** The input's units in one unit of the solution. */
  private double unit;

  /** The model error that was measured for the input, if it is the one to allow for. */
  private OptionalDouble measuredErrorDb = OptionalDouble.empty();

  Solver(Setup setup) {
    this.setup = setup;
    resolved = setup.resolved();
    dictionary = setup.dictionary();
    sparseSolver = setup.newSparseSolver();
    extractor = setup.newExtractor(1);
    noiseFloor = resolved.settings().get(Parameter.NOISE_FLOOR);
    filter = DetectionFilter.of(resolved.settings());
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
    return solve(Measurement.of(iq));
  }

  /**
   * Finds the sources in a snapshot, or in a pooled block.
   *
   * @throws InvalidInputException if the length is wrong, a sample is not finite, or it is a block
   *     and the settings cannot solve one
   */
  public Estimate solve(Measurement measured) {
    OptionalDouble noise = measured.noiseVariance.isPresent() ? measured.noiseVariance : noiseFloor;
    measuredErrorDb =
        measured.modelErrorDb.isPresent() && resolved.guessesModelError(setup.array())
            ? measured.modelErrorDb
            : OptionalDouble.empty();
    return measured.snapshots == 1 ? solveSnapshot(measured, noise) : solveBlock(measured, noise);
  }

  /**
   * The complex spectrum r of the last snapshot, as re, im for each grid angle; with elevations,
   * for the lowest, then the next, and so on. For a pooled block it is real.
   */
  public double[] spectrum() {
    double[] r = new double[2 * dictionary.size()];
    for (int n = 0; n < dictionary.size(); n++) {
      r[2 * n] = solution.x().re()[n] * unit / dictionary.norm(n);
      r[2 * n + 1] = solution.x().im()[n] * unit / dictionary.norm(n);
    }
    return r;
  }

  private Estimate solveSnapshot(Measurement measured, OptionalDouble noise) {
    dictionary.gather(measured.iq, y);
    double energy = y.energy();
    if (energy == 0) {
      return empty(0, noise);
    }
    unit = resolved.isPaper() ? 1 : Math.sqrt(energy) / FastSolver.WORKING_NORM;
    y.assign(1 / unit, y);
    OptionalDouble scaled =
        noise.isPresent() ? OptionalDouble.of(noise.getAsDouble() / (unit * unit)) : noise;
    SolverInput observed =
        withMeasuredError(
            new SolverInput(List.of(y), unit, scaled, measured.holdsSource, Pooling.NONE));
    if (extractor.isEmpty(observed)) {
      return empty(energy, noise);
    }
    sparseSolver.solve(y, solution);
    SourceFit found = extractor.extract(observed, solution);
    double unexplained = Math.min(found.residual() * unit * unit / energy, 1);
    return estimate(
        found,
        found.noiseVariance() * unit * unit,
        unexplained,
        setup.fitCheck().isPoor(observed, found, unexplained),
        resolved.isField()
            ? diagnostics(found.crowded(), noise, sparseSolver.convergence(solution))
            : Optional.empty());
  }

  private Estimate solveBlock(Measurement measured, OptionalDouble givenNoise) {
    resolved.checkPooling();
    PooledBlock block = new PooledBlock(dictionary.gather(measured.iq, measured.snapshots));
    if (block.energy() == 0) {
      return empty(0, givenNoise);
    }
    boolean uneven = resolved.modelErrorDb(setup.array()).isPresent();
    SolverInput observed =
        withMeasuredError(
            block.observe(
                givenNoise,
                resolved.falseAlarm(),
                measured.holdsSource,
                uneven ? dictionary : null));
    unit = observed.unit();
    OptionalDouble noise =
        observed.noiseVariance().stream()
            .map(entry -> entry * measured.snapshots * unit * unit)
            .findFirst();
    if (observed.columns().isEmpty()) {
      return empty(block.energy(), noise);
    }
    if (blockExtractor == null) {
      blockExtractor = setup.newExtractor(PooledBlock.MOST_COLUMNS);
    }
    RowSparseSolver rows = setup.newRowSparseSolver();
    rows.solve(observed.columns(), solution);
    SourceFit found = blockExtractor.extract(observed, solution);
    double misfit = Math.min(found.residual() / observed.energy(), 1);
    double unexplained = 1 - (1 - misfit) * block.share(observed.columns().size());
    return estimate(
        found,
        unexplained * block.energy() / (dictionary.elements() - found.detections().size()),
        unexplained,
        setup.fitCheck().isPoor(observed, found, misfit),
        diagnostics(
            found.crowded(),
            givenNoise.isPresent() ? givenNoise : noise,
            rows.convergence(solution)));
  }

  private SolverInput withMeasuredError(SolverInput observed) {
    return measuredErrorDb.isPresent()
        ? observed.withModelErrorDb(measuredErrorDb.getAsDouble())
        : observed;
  }

  private Estimate empty(double energy, OptionalDouble noise) {
    solution.clear();
    return new Estimate(
        List.of(),
        List.of(),
        energy / dictionary.elements(),
        energy > 0 ? 1 : 0,
        false,
        true,
        0,
        diagnostics(false, noise, Convergence.EMPTY));
  }

  private Estimate estimate(
      SourceFit found,
      double noiseVariance,
      double unexplained,
      boolean poorFit,
      Optional<Diagnostics> diagnostics) {
    List<Detection> detections = new ArrayList<>(found.detections());
    detections.removeIf(detection -> filter.removes(detection, unexplained));
    detections.sort(STRONGEST_FIRST);
    return new Estimate(
        List.copyOf(detections),
        lines(),
        noiseVariance,
        unexplained,
        poorFit,
        found.converged(),
        solution.iterations(),
        diagnostics);
  }

  private Optional<Diagnostics> diagnostics(
      boolean crowded, OptionalDouble noise, Convergence convergence) {
    return resolved.isField()
        ? Optional.of(
            new Diagnostics(
                crowded,
                noise,
                measuredErrorDb.isPresent()
                    ? measuredErrorDb
                    : resolved.modelErrorDb(setup.array()),
                convergence))
        : Optional.empty();
  }

  private List<Estimate.Line> lines() {
    Estimate.Line[] lines = new Estimate.Line[solution.supportSize()];
    for (int i = 0; i < lines.length; i++) {
      int n = solution.support(i);
      lines[i] =
          new Estimate.Line(
              dictionary.angleDeg(n),
              solution.x().abs(n) * unit / dictionary.norm(n),
              dictionary.axes() == 1
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(dictionary.elevationDeg(n)));
    }
    return List.of(lines);
  }
}
