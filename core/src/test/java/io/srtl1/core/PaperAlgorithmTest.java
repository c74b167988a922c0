package io.srtl1.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tuned solver rotates, recurs and screens, and must still give the paper's iterates. */
class PaperAlgorithmTest {
  private static final Settings PAPER = Settings.defaults().with(Profile.PAPER);

  @Test
  void thePaperProfileIsThePapersAlgorithmWithThePapersSettings() {
    assertMatches(new PaperAlgorithm(0.2, 1, 1, 10, 50, 20), PAPER, Golden.snapshot(0));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.1, 0.5, 2, 4, 10, 15", "2, 0.3, 3, 0.5, 20, 30, 1", "3, 0.2, 1, 1, 10, 1, 7"})
  void andWithAnyOthers(
      int snapshot, double kappa, double alpha, double rho1, double rho2, int tMax, int lMax) {
    Settings settings =
        PAPER
            .with(Parameter.KAPPA, kappa)
            .with(Parameter.ALPHA, alpha)
            .with(Parameter.RHO1, rho1)
            .with(Parameter.RHO2, rho2)
            .with(Parameter.ITERATIONS, tMax * lMax)
            .with(Parameter.INNER_ITERATIONS, lMax);
    assertMatches(
        new PaperAlgorithm(kappa, alpha, rho1, rho2, tMax, lMax),
        settings,
        Golden.snapshot(snapshot));
  }

  private static void assertMatches(PaperAlgorithm literal, Settings settings, float[] iq) {
    ZMatrixRMaj a = Golden.ARRAY.manifold();
    double[] norms =
        Arrays.stream(CommonOps_ZDRM.columnsToVector(a, null))
            .mapToDouble(NormOps_ZDRM::normF)
            .toArray();
    ZMatrixRMaj d = a.createLike();
    Arrays.setAll(d.data, i -> a.data[i] / norms[i / 2 % a.numCols]); // D = A R^-1, (7)
    double[] y = IntStream.range(0, iq.length).mapToDouble(i -> iq[i]).toArray();
    ZMatrixRMaj c = literal.solve(d, new ZMatrixRMaj(a.numRows, 1, true, y));
    double[] r =
        IntStream.range(0, 2 * a.numCols).mapToDouble(i -> c.data[i] / norms[i / 2]).toArray();

    Solver tuned = Estimator.of(Golden.ARRAY, settings).newSolver();
    tuned.solve(iq);
    assertThat(Arrays.stream(r).map(Math::abs).max().orElseThrow()).isGreaterThan(0.01);
    assertThat(tuned.spectrum()).containsExactly(r, within(1e-10));
  }
}
