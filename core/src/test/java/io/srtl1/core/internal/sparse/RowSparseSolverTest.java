package io.srtl1.core.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Method;
import io.srtl1.core.Parameter;
import io.srtl1.core.Scenes;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.core.internal.detect.SpectrumPeaks;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowSparseSolverTest {
  private static final AntennaArray ARRAY = Scenes.line(12).build();
  private static final Dictionary DICTIONARY = new Dictionary(ARRAY);
  private static final PackedDictionary PACKED =
      new PackedDictionary(new Factorisation(DICTIONARY));

  /** SR-LASSO is convex, so both solvers must reach the one minimum. */
  private static final Admm CONVEX =
      new ResolvedSettings(
              Settings.defaults().with(Method.SR_LASSO).with(Parameter.ITERATIONS, 3000), 12)
          .admm();

  /** Columns y c(l) with ||c|| = 1 are y itself, turned within the space of columns. */
  @Test
  void multiplesOfOneSnapshotHaveItsObjective() {
    ComplexVector y = new ComplexVector(12);
    DICTIONARY.gather(new Scenes(ARRAY, 3).snapshot(0.01, -20, 31), y);
    y.assign(FastSolver.WORKING_NORM / Math.sqrt(y.energy()), y);
    List<ComplexVector> columns = List.of(new ComplexVector(12), new ComplexVector(12));
    columns.get(0).add(0.6, 0, y);
    columns.get(1).add(0, -0.8, y);
    Solution alone = new Solution(DICTIONARY.size());
    Solution joint = new Solution(DICTIONARY.size());
    SparseSolver single = DcaSolver.prepare(new Factorisation(DICTIONARY), CONVEX).get();
    RowSparseSolver rows = new RowSparseSolver(PACKED, CONVEX);

    single.solve(y, alone);
    rows.solve(columns, joint);

    assertThat(rows.convergence(joint).objective())
        .isCloseTo(single.convergence(alone).objective(), within(2e-3));
    assertThat(rows.convergence(joint).primalResidual()).isLessThan(1e-3);
  }

  @Test
  void sourcesInDifferentColumnsShareOneSupport() {
    List<ComplexVector> columns = List.of(new ComplexVector(12), new ComplexVector(12));
    columns.get(0).assign(8, DICTIONARY.atom(80));
    columns.get(1).assign(6, DICTIONARY.atom(150));
    Solution joint = new Solution(DICTIONARY.size());
    SpectrumPeaks peaks = new SpectrumPeaks(DICTIONARY, false);

    new RowSparseSolver(PACKED, new ResolvedSettings(Settings.defaults(), 12).admm())
        .solve(columns, joint);
    peaks.find(joint);

    assertThat(IntStream.range(0, peaks.count()).map(peaks::point)).containsExactly(80, 150);
  }
}
