package io.srtl1.core;

import static io.srtl1.core.Hardware.FIELD;
import static io.srtl1.core.Hardware.isRight;
import static io.srtl1.core.Hardware.nearest;
import static io.srtl1.core.Hardware.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.Hardware.Source;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PooledTest {
  @ParameterizedTest
  @ValueSource(strings = {"refined", "field"})
  void findsASourceBelowTheNoise(String profile) {
    Hardware array = Hardware.uniform(5);
    Solver solver = array.solver(settings(profile));

    double right =
        share(
            200,
            () -> {
              List<Source> lone = List.of(new Source(array.uniform(-40, 40)));
              return isRight(
                  solve(solver, 256, array.block(256, false, Math.sqrt(10), lone)), lone, 2);
            });

    assertThat(right).isGreaterThanOrEqualTo(0.95);
  }

  @ParameterizedTest
  @ValueSource(strings = {"refined", "field"})
  void resolvesTwoCoherentSourcesInOneBeam(String profile) {
    Hardware array = Hardware.uniform(8);
    Solver solver = array.solver(settings(profile));

    double right =
        share(
            200,
            () -> {
              double middle = array.uniform(-20, 20);
              List<Source> pair = List.of(new Source(middle - 5), new Source(middle + 5));
              return isRight(solve(solver, 64, array.block(64, true, 0.1, pair)), pair, 2);
            });

    assertThat(right).isGreaterThanOrEqualTo(0.9);
  }

  @ParameterizedTest
  @CsvSource({
    "refined, 5, 256",
    "field, 5, 256",
    "refined, 2, 64",
    "refined, 8, 64",
    "refined, 30, 9",
    "field, 4, 2",
    "refined, 8, 4",
    "field, 30, 8"
  })
  void noiseAloneSeldomGivesADetection(String profile, int elements, int snapshots) {
    Hardware array = Hardware.uniform(elements);
    Solver solver = array.solver(settings(profile));

    assertThat(
            share(
                600,
                () ->
                    !solve(solver, snapshots, array.block(snapshots, false, 2, List.of()))
                        .detections()
                        .isEmpty()))
        .isLessThanOrEqualTo(0.02);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 100", "5, 4, 100", "30, 8, 3", "30, 8, 12", "8, 3, 6"})
  void countsSourcesThatFluctuateApart(int elements, int count, int snapshots) {
    Hardware array = Hardware.uniform(elements);
    Solver solver = array.solver(FIELD);
    List<Source> sources =
        IntStream.range(0, count).mapToObj(k -> new Source(-40 + 100.0 * k / count)).toList();

    assertThat(
            share(
                60,
                () ->
                    isRight(
                        solve(solver, snapshots, array.block(snapshots, false, 0.03, sources)),
                        sources,
                        2)))
        .isGreaterThan(0.9);
  }

  @Test
  void measuresTheNoiseAndEachSourcesPower() {
    Hardware array = Hardware.uniform(8);
    Source weak = new Source(30, 0, 0.5);

    Estimate found =
        solve(
            array.solver(FIELD), 4096, array.block(4096, false, 2, List.of(new Source(-10), weak)));

    assertThat(found.noiseVariance()).isCloseTo(2, within(0.1));
    assertThat(found.diagnostics().orElseThrow().knownNoiseVariance().orElseThrow())
        .isCloseTo(2, within(0.05));
    assertThat(nearest(found, weak).amplitude()).isCloseTo(0.5, within(0.03));
    assertThat(nearest(found, weak).snrDb()).isCloseTo(-9, within(0.5));
    assertThat(found.poorFit()).isFalse();
  }

  @Test
  void anImperfectArrayAndUnevenNoiseInventNothing() {
    Hardware array = Hardware.uniform(5);
    Solver solver = array.solver(FIELD);

    for (List<Source> sources :
        List.of(List.<Source>of(), List.of(new Source(20)), List.of(new Source(20, 0, 30)))) {
      double right =
          share(
              60,
              () -> {
                float[] iq = array.scatter(0.5, 10, 1).block(1024, false, 3, sources);
                double[] gains = array.random.doubles(5, 0.9, 1.1).toArray();
                IntStream.range(0, iq.length).forEach(i -> iq[i] *= (float) gains[i / 2 % 5]);
                return isRight(solve(solver, 1024, iq), sources, 4);
              });

      assertThat(right).isGreaterThan(0.9);
    }
  }

  @Test
  void aNoiseFreeOrSilentBlockIsSolved() {
    Hardware array = Hardware.uniform(6);
    List<Source> lone = List.of(new Source(-33));
    Solver solver = array.solver(Settings.defaults());

    assertThat(isRight(solve(solver, 50, array.block(50, false, 0, lone)), lone, 0.01)).isTrue();
    assertThat(isRight(solve(solver, 3, array.block(3, false, 0, lone)), lone, 0.01)).isTrue();
    assertThat(solve(solver, 50, new float[600]).detections()).isEmpty();
  }

  @Test
  void refusesWhatItCannotSolve() {
    Hardware array = Hardware.uniform(4);

    assertThatThrownBy(() -> solve(array.solver(settings("grid")), 2, new float[16]))
        .hasMessageContaining("need the refined or the field profile");
    assertThatThrownBy(() -> solve(array.solver(FIELD), 3, new float[16]))
        .hasMessageContaining("3 snapshots of 4 channels need 24");
    assertThatThrownBy(() -> Measurement.of(new float[(2 << 20) + 8]).withSnapshots(2))
        .hasMessageContaining("pool fewer");
  }

  private static Settings settings(String profile) {
    return Settings.defaults().with(Profile.parse(profile));
  }

  private static Estimate solve(Solver solver, int snapshots, float[] iq) {
    return solver.solve(Measurement.of(iq).withSnapshots(snapshots));
  }
}
