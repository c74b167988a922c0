package io.srtl1.core;

import static io.srtl1.core.Scenes.angles;
import static io.srtl1.core.Scenes.range;
import static io.srtl1.core.Scenes.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Refinement on tables without positions, against responses written out here. */
class MeasuredTableTest {
  private static final double[] POSITIONS = Golden.positions();

  private static ComplexVector phases(int elements, DoubleUnaryOperator phaseOfElement) {
    ComplexVector vector = new ComplexVector(elements);
    for (int m = 0; m < elements; m++) {
      double phase = phaseOfElement.applyAsDouble(m);
      vector.set(m, Math.cos(phase), Math.sin(phase));
    }
    return vector;
  }

  private static ComplexVector sparseLine(double angleDeg) {
    return phases(30, m -> Math.PI * POSITIONS[(int) m] * Math.sin(Math.toRadians(angleDeg)));
  }

  private static ComplexVector circle(double angleDeg) {
    return phases(16, m -> 7 * Math.cos(Math.toRadians(angleDeg - 22.5 * m)));
  }

  private static void assertFinds(
      AntennaArray table,
      DoubleFunction<ComplexVector> response,
      double noise,
      double toleranceDeg,
      double... truth) {
    Solver solver = Estimator.of(table, Settings.defaults()).newSolver();
    Estimate estimate = solver.solve(new Scenes(response, 4).snapshot(noise, truth));
    assertThat(angles(estimate)).containsExactly(truth, within(toleranceDeg));
    assertThat(estimate.detections())
        .allSatisfy(found -> assertThat(found.amplitude()).isCloseTo(1, within(0.05)));
  }

  @Test
  void anUnevenGridInAnyOrder() {
    Random random = new Random(5);
    double[] uneven =
        Arrays.stream(range(70, -0.7, 200)).map(a -> a + 0.4 * random.nextDouble()).toArray();
    AntennaArray table = tabulate(MeasuredTableTest::sparseLine, uneven);
    assertFinds(table, MeasuredTableTest::sparseLine, 1e-4, 0.01, -41.23, 3.21, 17.77);
  }

  @Test
  void noisyColumnsEachWithItsOwnPhase() {
    Random random = new Random(6);
    DoubleFunction<ComplexVector> measured =
        angle -> {
          ComplexVector column = Scenes.gaussian(random, 30);
          column.assign(0.02, column);
          double phase = 2 * Math.PI * random.nextDouble();
          column.add(Math.cos(phase), Math.sin(phase), sparseLine(angle));
          return column;
        };
    AntennaArray table = tabulate(measured, range(-60, 1, 121));
    assertFinds(table, MeasuredTableTest::sparseLine, 1e-3, 0.05, -30.4, 12.55);

    // A source far cleaner than the table is where the table's noise could split it in two.
    Solver solver = Estimator.of(table, Settings.defaults()).newSolver();
    Scenes scenes = new Scenes(MeasuredTableTest::sparseLine, 8);
    long whole =
        Arrays.stream(range(-55, 0.27, 400))
            .filter(angle -> solver.solve(scenes.snapshot(1e-5, angle)).detections().size() == 1)
            .count();
    assertThat(whole).isGreaterThanOrEqualTo(380);
  }

  @Test
  void aFullCircleHasNoSeam() {
    AntennaArray table = tabulate(MeasuredTableTest::circle, range(0, 2, 180));
    assertFinds(table, MeasuredTableTest::circle, 1e-4, 0.1, 133.3, 359.2);
    assertFinds(table, MeasuredTableTest::circle, 1e-4, 0.1, 0.4);
  }

  @Test
  void interpolationErrorIsNotTakenForASource() {
    AntennaArray table = tabulate(MeasuredTableTest::sparseLine, range(-60, 1, 121));
    assertFinds(table, MeasuredTableTest::sparseLine, 0, 1e-3, 0.5);
    assertFinds(table, MeasuredTableTest::sparseLine, 0, 1e-3, 59.5);
  }

  @Test
  void nothingIsReportedOutsideAPartialTable() {
    AntennaArray table = tabulate(MeasuredTableTest::sparseLine, range(-60, 0.5, 241));
    Solver solver = Estimator.of(table, Settings.defaults()).newSolver();
    Scenes scenes = new Scenes(MeasuredTableTest::sparseLine, 7);
    for (double outside = 60.1; outside < 90; outside += 0.7) {
      Estimate estimate = solver.solve(scenes.snapshot(1e-3, outside, 10));
      assertThat(estimate.detections())
          .isNotEmpty()
          .allSatisfy(found -> assertThat(found.angleDeg()).isBetween(-60.0, 60.0));
    }
  }
}
