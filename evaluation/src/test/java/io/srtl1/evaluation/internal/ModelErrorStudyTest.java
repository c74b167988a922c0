package io.srtl1.evaluation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.TabulatedAntenna;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelErrorStudyTest {
  @Test
  void refinedInventsSourcesWhereFieldDoesNotAndFieldResolvesWhatABeamformerCannot() {
    AntennaArray line =
        AntennaArray.builder("line")
            .positions(IntStream.range(0, 16).asDoubleStream().toArray())
            .build();
    Plan plan = new Plan(new TabulatedAntenna(line), Set.of(), 20, 1, 1);

    ModelErrorResults results =
        new ModelErrorStudy(plan, ForkJoinPool.commonPool(), () -> {}).run();

    // An even line's beam is 0.886 wavelengths over its length wide, in radians.
    assertThat(results.beamDeg()).isCloseTo(Math.toDegrees(0.886 / 8), within(0.1));
    assertThat(share(results, ComparedMethod.REFINED, -20, Trial.GHOSTS)).isGreaterThan(0.2);
    assertThat(share(results, ComparedMethod.FIELD, -20, Trial.GHOSTS)).isLessThan(0.1);
    assertThat(share(results, ComparedMethod.FIELD, -30, Trial.DETECTION)).isGreaterThan(0.9);
    assertThat(share(results, ComparedMethod.FIELD, -30, Trial.RESOLUTION)).isGreaterThan(0.8);
    assertThat(share(results, ComparedMethod.BEAMFORMER, -30, Trial.GHOSTS)).isZero();
    assertThat(share(results, ComparedMethod.BEAMFORMER, -30, Trial.RESOLUTION)).isLessThan(0.7);
  }

  @Test
  void anArrayWithElevationIsRefusedWithTheWayOut() {
    double[][] corner = {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}};
    Antenna raised =
        new TabulatedAntenna(AntennaArray.builder("raised").coordinates(corner).build());

    assertThatThrownBy(() -> new Plan(raised, Set.of(), 1, 1, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("measures elevation", "simulate and verify");
  }

  private static double share(
      ModelErrorResults results, ComparedMethod method, double errorDb, Trial trial) {
    return results.rows().stream()
        .filter(row -> row.method() == method && row.errorDb() == errorDb)
        .findFirst()
        .orElseThrow()
        .share(trial);
  }
}
