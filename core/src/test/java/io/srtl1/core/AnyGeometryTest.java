package io.srtl1.core;

import static io.srtl1.core.Hardware.FIELD;
import static io.srtl1.core.Hardware.errorDeg;
import static io.srtl1.core.Hardware.isRight;
import static io.srtl1.core.Hardware.nearest;
import static io.srtl1.core.Hardware.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.Hardware.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnyGeometryTest {
  @ParameterizedTest
  @ValueSource(strings = {"refined", "field"})
  void findsThreeSourcesWithASquareGrid(String profile) {
    Hardware array = square(6, 1);
    Solver solver = array.solver(settings(profile, 0.01));
    List<Double> deviations = new ArrayList<>();

    double right =
        share(
            200,
            () -> {
              List<Source> sources =
                  DoubleStream.of(-50, -10, 30)
                      .mapToObj(
                          from ->
                              new Source(array.uniform(from, from + 20), array.uniform(-40, 40), 1))
                      .toList();
              Estimate found = solver.solve(array.snapshot(0.01, sources));
              for (Source source : sources) {
                Detection near = nearest(found, source);
                deviations.add(
                    Math.abs(near.elevationDeg().orElseThrow() - source.elevationDeg())
                        / near.elevationStdDeg().orElseThrow());
              }
              return isRight(found, sources, 1.5);
            });

    assertThat(right).isGreaterThanOrEqualTo(0.9);
    assertThat(deviations.stream().filter(d -> d <= 2).count()).isGreaterThanOrEqualTo(540);
    assertThat(deviations.stream().filter(d -> d > 0.2).count()).isGreaterThanOrEqualTo(300);
  }

  @ParameterizedTest
  @ValueSource(strings = {"refined", "field"})
  void aRingSeesAllRound(String profile) {
    Hardware array = ring(5, 0.8);
    Solver solver = array.solver(settings(profile, 0.001));

    double right =
        share(
            400,
            () -> {
              List<Source> lone =
                  List.of(
                      new Source(
                          array.random.nextBoolean()
                              ? array.uniform(-180, 180)
                              : array.uniform(178, 182)));
              return isRight(solver.solve(array.snapshot(0.001, lone)), lone, 2);
            });

    assertThat(right).isGreaterThanOrEqualTo(0.98);
    assertThat(
            solver
                .solve(array.snapshot(0.001, List.of(new Source(100))))
                .detections()
                .get(0)
                .elevationDeg())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"refined, true", "field, true", "refined, false", "field, false"})
  void falseAlarmsKeepTheirSetting(String profile, boolean square) {
    Hardware array = square ? square(6, 1) : raisedRow();
    Solver solver = array.solver(settings(profile, 1).with(Parameter.FALSE_ALARM, 0.05));

    assertThat(
            share(1500, () -> !solver.solve(array.snapshot(1, List.of())).detections().isEmpty()))
        .isBetween(0.025, 0.1);
  }

  @Test
  void resolvesAPairInOneBeamOfAMimoBoard() {
    Hardware array = raisedRow();
    Solver solver = array.solver(settings("field", 5e-4));

    double right =
        share(
            400,
            () -> {
              double middle = array.scatter(0.3, 3, 1).uniform(-20, 20);
              double elevation = array.uniform(-15, 15);
              List<Source> pair =
                  List.of(
                      new Source(middle - 4.5, elevation, 1),
                      new Source(middle + 4.5, elevation, 1));
              Estimate found = solver.solve(array.snapshot(5e-4, pair));
              return isRight(found, pair, 8)
                  && pair.stream()
                      .allMatch(s -> Math.abs(nearest(found, s).angleDeg() - s.azimuthDeg()) < 3);
            });

    assertThat(right).isGreaterThanOrEqualTo(0.9);
  }

  @ParameterizedTest
  @EnumSource
  void everyProfileFindsASourceWithItsPhase(Profile profile) {
    // A wave from 30 degrees across and 0 up, then from 0 across and 30 up, typed out.
    AntennaArray.Builder corner =
        AntennaArray.builder("grid")
            .coordinates(
                IntStream.range(0, 16)
                    .mapToObj(m -> new double[] {m % 4, 0, Math.floorDiv(m, 4)})
                    .toArray(double[][]::new));
    corner.anglesDeg(Scenes.range(-90, 7.5, 25)).elevationsDeg(Scenes.range(-60, 7.5, 17));
    Solver solver =
        Estimator.of(corner.phaseSign(1).build(), Settings.defaults().with(profile)).newSolver();
    float[][] quarterTurns = {{0, 1}, {-1, 0}, {0, -1}, {1, 0}};

    for (boolean up : new boolean[] {false, true}) {
      float[] iq = new float[32];
      IntStream.range(0, 16)
          .forEach(m -> System.arraycopy(quarterTurns[up ? m / 4 : m % 4], 0, iq, 2 * m, 2));
      Detection found = solver.solve(iq).detections().get(0);

      assertThat(errorDeg(found, up ? new Source(0, 30, 1) : new Source(30))).isLessThan(0.1);
      assertThat(found.phaseDeg()).isCloseTo(90, within(1.0));
    }
  }

  @Test
  void aSolidArraySeesBehindAndAbove() {
    Hardware array =
        new Hardware(
            IntStream.range(0, 12)
                .mapToObj(m -> new double[] {1.5 * Math.sin(m), 1.5 * Math.cos(m), m % 3 * 0.9})
                .toArray(double[][]::new));
    Solver solver = array.solver(settings("field", 0.001));

    double right =
        share(
            100,
            () -> {
              List<Source> lone =
                  List.of(new Source(array.uniform(-180, 180), array.uniform(-60, 60), 1));
              return isRight(solver.solve(array.snapshot(0.001, lone)), lone, 1);
            });

    assertThat(right).isGreaterThanOrEqualTo(0.97);
  }

  @Test
  void masksPoolingAndALimitedViewWorkTogether() {
    Hardware array = square(4, 1);
    AntennaArray masked = array.model().masked(5).elevationsDeg(Scenes.range(-10, 5, 9)).build();
    List<Source> sources = List.of(new Source(-20, 15, 1), new Source(0, 5, 1));
    float[] iq = array.block(128, false, 1, sources);
    IntStream.range(0, 128).forEach(t -> iq[32 * t + 10] = Float.NaN);

    Estimate found =
        Estimator.of(masked, FIELD).newSolver().solve(Measurement.of(iq).withSnapshots(128));

    assertThat(isRight(found, sources, 2)).as(found.toString()).isTrue();
    assertThat(found.spectrum())
        .allSatisfy(line -> assertThat(line.elevationDeg().orElseThrow()).isBetween(-10.0, 30.0));
  }

  @Test
  void gratingLobesAreHandledOnBothAxes() {
    Hardware array = square(4, 2);
    Estimator estimator = Estimator.of(array.model().build(), FIELD);
    Source source = new Source(10, -12, 1);

    Detection found =
        estimator.newSolver().solve(array.snapshot(1e-4, List.of(source))).detections().get(0);

    assertThat(estimator.warnings())
        .singleElement()
        .asString()
        .contains("anglesDeg from -30.0 to 30.0", "elevationsDeg from -30.0 to 30.0");
    assertThat(errorDeg(found, source)).isLessThan(0.2);
    assertThat(found.aliases()).hasSize(2);
    for (Hardware plain : List.of(square(6, 1), square(2, 1), raisedRow(), ring(5, 0.8))) {
      assertThat(Estimator.of(plain.model().build(), FIELD).warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "grid"})
  void aSourceAtTheSeamOfACircleIsOne(String profile) {
    Hardware array = ring(16, 2.5);
    double[] circle = Scenes.range(0, 360.0 / 128, 128);
    AntennaArray table =
        AntennaArray.builder("table")
            .anglesDeg(circle)
            .manifold(array.model().anglesDeg(circle).build().manifold())
            .build();
    List<Source> lone = List.of(new Source(358.6));

    Estimate found =
        Estimator.of(table, settings(profile, 1)).newSolver().solve(array.snapshot(1e-4, lone));

    assertThat(found.detections()).filteredOn(near -> errorDeg(near, lone.get(0)) < 10).hasSize(1);
  }

  @Test
  void coordinatesAlongXAreALine() {
    assertThat(Hardware.uniform(8).model().build().fingerprint())
        .isEqualTo(Scenes.line(8).build().fingerprint());
  }

  private static Settings settings(String profile, double noise) {
    return Settings.defaults().with(Profile.parse(profile)).with(Parameter.NOISE_FLOOR, noise);
  }

  private static Hardware square(int side, double spacing) {
    return new Hardware(
        IntStream.range(0, side * side)
            .mapToObj(m -> new double[] {spacing * (m % side), 0, spacing * Math.floorDiv(m, side)})
            .toArray(double[][]::new));
  }

  private static Hardware raisedRow() {
    return new Hardware(
        IntStream.range(0, 12)
            .mapToObj(m -> new double[] {m < 8 ? m : m - 6, 0, m < 8 ? 0 : 1})
            .toArray(double[][]::new));
  }

  private static Hardware ring(int elements, double radius) {
    return new Hardware(
        DoubleStream.of(Scenes.range(0, 2 * Math.PI / elements, elements))
            .mapToObj(at -> new double[] {radius * Math.sin(at), radius * Math.cos(at), 0})
            .toArray(double[][]::new));
  }
}
