package io.srtl1.evaluation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Method;
import io.srtl1.core.internal.Score;
import io.srtl1.simulator.internal.TabulatedAntenna;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static final AntennaArray LINE =
      AntennaArray.builder("line")
          .positions(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)
          .anglesDeg(IntStream.rangeClosed(-20, 20).mapToDouble(n -> 2 * n).toArray())
          .build();

  @Test
  void theThreadCountChangesNoBitAndTheSeedDoes() {
    Plan plan = new Plan(new TabulatedAntenna(LINE), Set.of(Method.LASSO), 6, 2, 1);
    AtomicLong solves = new AtomicLong();
    Results alone = Study.run(plan, 1, solves::incrementAndGet);
    assertThat(solves).hasValue(plan.solves());
    assertThat(Study.run(plan, 5, () -> {})).isEqualTo(alone);
    Plan other = new Plan(plan.antenna(), Set.of(), 6, 2, 2);
    assertThat(Study.run(other, 2, () -> {}).curves().get(0)).isNotEqualTo(alone.curves().get(0));
  }

  @Test
  void oneSourceInLittleNoiseIsFoundAtTheBound() {
    Plan plan = new Plan(new TabulatedAntenna(LINE), Set.of(), 250, 1, 1);
    Study study = new Study(plan, ForkJoinPool.commonPool(), () -> {});

    Score refined = study.curve(plan.cases().get(0)).scores().get(8);
    assertThat(refined.pd()).isEqualTo(1);
    assertThat(refined.rmseDeg()).isCloseTo(study.bound().get(8).rmseDeg(), withinPercentage(25));
  }

  @Test
  void theUnitsOfAManifoldChangeNothing() {
    Results plain = tabulated(1);
    Results scaled = tabulated(1024);
    assertThat(scaled.curves()).isEqualTo(plain.curves());
    assertThat(scaled.bound()).isEqualTo(plain.bound());
  }

  private static Results tabulated(double gain) {
    ZMatrixRMaj manifold = LINE.manifold();
    CommonOps_ZDRM.scale(gain, 0, manifold);
    AntennaArray table =
        AntennaArray.builder("table").anglesDeg(LINE.anglesDeg()).manifold(manifold).build();
    return Study.run(
        new Plan(new TabulatedAntenna(table), Set.of(Method.TL1), 2, 2, 1), 2, () -> {});
  }
}
