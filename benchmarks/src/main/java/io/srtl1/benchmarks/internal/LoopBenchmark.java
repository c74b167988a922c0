package io.srtl1.benchmarks.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.array.Aliases;
import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.refine.Assumptions;
import io.srtl1.core.internal.refine.RefinementTables;
import io.srtl1.core.internal.refine.Refiner;
import io.srtl1.core.internal.sparse.DcaSolver;
import io.srtl1.core.internal.sparse.Factorisation;
import io.srtl1.core.internal.sparse.FastSolver;
import io.srtl1.core.internal.sparse.PackedDictionary;
import io.srtl1.core.internal.sparse.Solution;
import io.srtl1.core.internal.sparse.SparseSolver;
import io.srtl1.simulator.internal.BuiltInArray;
import java.util.List;
import java.util.OptionalDouble;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * The solver loops without the making of their results. {@code -prof gc} shows what they allocate.
 */
public class LoopBenchmark extends Timed {
  private final AntennaArray array = BuiltInArray.get();
  private final Dictionary dictionary = new Dictionary(array);
  private final ComplexVector y = new ComplexVector(dictionary.elements());
  private final SolverInput observed =
      new SolverInput(List.of(y), 1, OptionalDouble.empty(), false, SolverInput.Pooling.NONE);
  private final Solution solution = new Solution(dictionary.size());
  private final float[][] snapshots = Scenes.samples(Scenes.usual());
  private SparseSolver paper;
  private SparseSolver grid;
  private SparseSolver seeder;
  private Refiner refiner;
  private int next;

  @Setup
  public void setUp() {
    Steering steering = new Steering(array, dictionary);
    Factorisation factors = new Factorisation(dictionary);
    PackedDictionary packed = new PackedDictionary(factors);
    paper = DcaSolver.prepare(factors, resolved(Profile.PAPER).admm()).get();
    grid = new FastSolver(packed, resolved(Profile.GRID).admm());
    seeder = new FastSolver(packed, resolved(Profile.REFINED).admm());
    refiner =
        new Refiner(
            new RefinementTables(
                array, dictionary, packed, steering, new Aliases(dictionary, steering)),
            new Assumptions(resolved(Profile.REFINED).falseAlarm(), 0),
            1);
  }

  @Benchmark
  public int paper() {
    return solve(paper);
  }

  @Benchmark
  public int grid() {
    return solve(grid);
  }

  @Benchmark
  public int refined() {
    solve(seeder);
    return refiner.countSources(observed, solution);
  }

  private int solve(SparseSolver solver) {
    next = (next + 1) % snapshots.length;
    dictionary.gather(snapshots[next], y);
    y.assign(FastSolver.WORKING_NORM / Math.sqrt(y.energy()), y);
    solver.solve(y, solution);
    return solution.supportSize();
  }

  private ResolvedSettings resolved(Profile profile) {
    return new ResolvedSettings(Settings.defaults().with(profile), dictionary.elements());
  }
}
