package io.srtl1.core;

import static io.srtl1.core.Hardware.FIELD;
import static io.srtl1.core.Hardware.SPARSE_30;
import static io.srtl1.core.Hardware.errorDeg;
import static io.srtl1.core.Hardware.isRight;
import static io.srtl1.core.Hardware.nearest;
import static io.srtl1.core.Hardware.share;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.srtl1.core.Hardware.Source;
import io.srtl1.core.internal.Dictionary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldProfileTest {
  private static final Settings EXACT = FIELD.with(Parameter.MODEL_ERROR, Double.NEGATIVE_INFINITY);

  /** Draws the array's errors, and then a scene. */
  private interface Scene extends Function<Hardware, List<Source>> {}

  static Stream<Arguments> imperfectArrays() {
    Scene lone = array -> List.of(new Source(array.uniform(-50, 50)));
    Scene stepped = array -> lone.apply(array.scatter(0, 5, 4));
    Scene pair =
        array -> {
          double middle = array.scatter(0.3, 3, 1).uniform(-20, 20);
          return List.of(new Source(middle - 0.6), new Source(middle + 0.6));
        };
    Scene weak =
        array ->
            List.of(
                new Source(array.scatter(0.3, 3, 1).uniform(-50, -10)),
                new Source(array.uniform(10, 50), 0, Math.pow(10, -0.75)));
    return Stream.of(
        arguments("2 elements", Hardware.uniform(2), 0.01, lone, 6),
        arguments("4 elements", Hardware.uniform(4), 0.01, fixed(-20, 25), 4),
        arguments("8 elements", Hardware.uniform(8), 0.01, fixed(-45, -15, 12, 40), 3),
        arguments("taper", Hardware.line(SPARSE_30).curve(1, 0), 0.001, lone, 0.3),
        arguments("curvature", Hardware.line(SPARSE_30).curve(0, 11), 0.001, lone, 0.3),
        arguments("steps", Hardware.uniform(86), 0.001, stepped, 0.3),
        arguments("close pair", Hardware.line(SPARSE_30), 0.001, pair, 0.4),
        arguments("weak beside strong", Hardware.line(SPARSE_30), 0.001, weak, 0.4));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void imperfectArrays(String name, Hardware array, double noise, Scene scene, double nearDeg) {
    Solver solver = array.solver(FIELD.with(Parameter.NOISE_FLOOR, noise));
    List<Double> deviations = new ArrayList<>();

    double right =
        share(
            400,
            () -> {
              List<Source> sources = scene.apply(array);
              Estimate found = solver.solve(array.snapshot(noise, sources));
              sources.forEach(
                  s ->
                      deviations.add(
                          errorDeg(nearest(found, s), s) / nearest(found, s).angleStdDeg()));
              return isRight(found, sources, nearDeg);
            });

    assertThat(right).isGreaterThanOrEqualTo(0.95);
    assertThat(deviations.stream().filter(d -> d <= 2).count())
        .isGreaterThanOrEqualTo(deviations.size() * 9L / 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 8, 30})
  void withNoNoiseFigureItIsAsGoodAsABeamformer(int elements) {
    Hardware array = Hardware.uniform(elements);
    Solver solver = array.solver(FIELD);
    Dictionary beams = new Dictionary(array.model().build());
    for (double noise : new double[] {1, 0.1, 0.001}) {
      int[] right = new int[2];
      double single =
          share(
              400,
              () -> {
                Source source = new Source(array.scatter(0.5, 5, 1).uniform(-50, 50));
                float[] iq = array.snapshot(noise, List.of(source));
                List<Detection> found = solver.solve(iq).detections();
                double[] beam = beams.beamform(iq);
                int peak =
                    IntStream.range(0, beam.length)
                        .boxed()
                        .max(Comparator.comparingDouble(n -> beam[n]))
                        .orElseThrow();
                right[0] += errorDeg(found.get(0), source) < 40.0 / elements ? 1 : 0;
                right[1] +=
                    Math.abs(beams.angleDeg(peak) - source.azimuthDeg()) < 40.0 / elements ? 1 : 0;
                return found.size() == 1;
              });

      assertThat(single).isGreaterThanOrEqualTo(0.9);
      assertThat((double) right[0]).isGreaterThanOrEqualTo(0.97 * right[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0.01", "8, 0.01", "30, 0.01", "4, 0.1", "30, 0.1"})
  void falseAlarmsKeepTheirSettingAgainstAKnownNoise(int elements, double setting) {
    Hardware array = Hardware.uniform(elements);
    Solver solver =
        array.solver(EXACT.with(Parameter.FALSE_ALARM, setting).with(Parameter.NOISE_FLOOR, 3));

    double alarms =
        share(
            (int) (150 / setting),
            () -> !solver.solve(array.snapshot(3, List.of())).detections().isEmpty());

    assertThat(alarms).isBetween(0.7 * setting, 1.3 * setting);
  }

  /** The errors are ten times the default in energy, and far above the noise. */
  @ParameterizedTest
  @CsvSource({"4, 0.7", "8, 0.9", "30, 0.95"})
  void anArrayThatIsWorseThanStatedSeldomInventsTargets(int elements, double least) {
    Hardware array = Hardware.uniform(elements);
    Solver solver = array.solver(FIELD.with(Parameter.NOISE_FLOOR, 1e-4));

    double right =
        share(
            400,
            () -> {
              List<Source> lone = List.of(new Source(array.scatter(1.5, 15, 1).uniform(-40, 40)));
              return isRight(solver.solve(array.snapshot(1e-4, lone)), lone, 40.0 / elements);
            });

    assertThat(right).isGreaterThanOrEqualTo(least);
  }

  @Test
  void aFewSourcesDoNotLoosenTheTest() {
    Hardware array = Hardware.line(SPARSE_30);
    Solver solver = array.solver(EXACT.with(Parameter.NOISE_FLOOR, 1));
    List<Source> sources = fixed(-30, 5, 40).apply(array);

    assertThat(share(300, () -> solver.solve(array.snapshot(1, sources)).detections().size() <= 3))
        .isGreaterThan(0.95);
  }

  @Test
  void aStatedNoiseWinsOverTheSetting() {
    Hardware array = Hardware.uniform(8);
    Solver solver = array.solver(FIELD.with(Parameter.NOISE_FLOOR, 100));
    float[] iq = array.snapshot(0.01, List.of(new Source(10)));

    Estimate stated = solver.solve(Measurement.of(iq).withNoiseVariance(0.01));

    assertThat(solver.solve(iq).detections()).isEmpty();
    assertThat(solver.solve(Measurement.of(iq).withKnownSource()).detections()).hasSize(1);
    assertThat(stated.detections().get(0).snrDb()).isCloseTo(20, within(1.0));
    assertThat(stated.diagnostics().orElseThrow().knownNoiseVariance()).hasValue(0.01);
  }

  /** Such as noise that has passed a CFAR threshold. */
  @Test
  void aSnapshotThatWasChosenForItsEnergyIsNoCrowd() {
    Hardware array = Hardware.uniform(12);
    Solver solver = array.solver(FIELD);
    int sources = 0;
    for (int trial = 0; trial < 100; trial++) {
      Measurement loud = Measurement.of(array.snapshot(3, List.of())).withNoiseVariance(1);
      sources += solver.solve(loud.withKnownSource()).detections().size();
    }
    assertThat(sources).isBetween(100, 150);
  }

  @Test
  void theModelErrorIsTheSettingsOrElseTheArraysOrElseTheUsual() {
    Hardware array = Hardware.line(SPARSE_30);
    float[] iq = array.snapshot(1e-5, List.of(new Source(-20), new Source(30, 0, 0.03)));
    AntennaArray good = array.model().modelErrorDb(-40).build();

    assertThat(array.solver(FIELD).solve(iq).detections()).hasSize(1);
    assertThat(Estimator.of(good, FIELD).newSolver().solve(iq).detections()).hasSize(2);
    assertThat(
            Estimator.of(good, FIELD.with(Parameter.MODEL_ERROR, -20))
                .newSolver()
                .solve(iq)
                .detections())
        .hasSize(1);
    assertThat(Settings.parse(EXACT.toString()))
        .isEqualTo(EXACT)
        .hasToString("profile=field method=sr-tl1 model-error=none");
  }

  /** Two equal sources in phase are the pair that looks most like one. */
  @ParameterizedTest
  @CsvSource({"-10, 0.9", "-20, 0.5", "-30, 0.3"})
  void calibrationBoundsResolution(double modelErrorDb, double beams) {
    Solver solver = Hardware.uniform(16).solver(FIELD.with(Parameter.MODEL_ERROR, modelErrorDb));

    for (double factor : new double[] {0.85, 1.15}) {
      float[] iq = new float[32];
      IntStream.range(0, 16)
          .forEach(m -> iq[2 * m] = (float) Math.cos(Math.PI * (m - 7.5) * factor * beams / 16));

      assertThat(solver.solve(iq).detections()).hasSize(factor < 1 ? 1 : 2);
    }
  }

  @Test
  void tooManySourcesGiveTheStrongestAndAFlag() {
    Hardware array = Hardware.uniform(8);
    Solver solver = array.solver(FIELD.with(Parameter.NOISE_FLOOR, 0.001));
    List<Source> crowd = new ArrayList<>(List.of(new Source(0, 0, 2)));
    DoubleStream.of(-55, -35, -17, 17, 35, 55).forEach(angle -> crowd.add(new Source(angle)));
    List<Source> full = fixed(-45, -15, 12, 40).apply(array);

    double flagged =
        share(
            200,
            () -> {
              Estimate found = solver.solve(array.snapshot(0.001, crowd));
              assertThat(found.detections()).isNotEmpty();
              return found.diagnostics().orElseThrow().crowded();
            });

    assertThat(flagged).isGreaterThan(0.7);
    assertThat(
            share(
                200,
                () ->
                    errorDeg(
                            nearest(solver.solve(array.snapshot(0.001, crowd)), crowd.get(0)),
                            crowd.get(0))
                        < 7))
        .isGreaterThan(0.9);
    assertThat(
            share(
                200,
                () ->
                    solver
                        .solve(array.snapshot(0.001, full))
                        .diagnostics()
                        .orElseThrow()
                        .crowded()))
        .isLessThan(0.02);
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodSaysHowItEnded(Method method) {
    Hardware array = Hardware.line(SPARSE_30);
    float[] iq = array.snapshot(0.001, fixed(-10, 25).apply(array));

    Diagnostics whole = array.solver(FIELD.with(method)).solve(iq).diagnostics().orElseThrow();
    Diagnostics cut =
        array
            .solver(FIELD.with(method).with(Parameter.ITERATIONS, 3))
            .solve(iq)
            .diagnostics()
            .orElseThrow();

    assertThat(whole.objective()).isBetween(0.0, 0.5);
    assertThat(whole.primalResidual() + whole.dualResidual())
        .isLessThan(cut.primalResidual() + cut.dualResidual());
  }

  @Test
  void gratingLobesGiveTheAliasNearestBroadside() {
    Hardware array = Hardware.line(Scenes.range(0, 2, 8));
    Solver solver = array.solver(FIELD);

    for (double angle : new double[] {10, -55.73, -25, 4}) {
      Detection found =
          solver.solve(array.snapshot(1e-4, List.of(new Source(angle)))).detections().get(0);

      double sine = Math.IEEEremainder(Math.sin(Math.toRadians(angle)), 1);
      assertThat(found.angleDeg()).isCloseTo(Math.toDegrees(Math.asin(sine)), within(0.1));
      assertThat(found.aliases())
          .singleElement()
          .satisfies(
              alias ->
                  assertThat(alias.angleDeg())
                      .isCloseTo(Math.toDegrees(Math.asin(sine - Math.signum(sine))), within(0.2)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyProfileWarnsOfGratingLobes(Profile profile) {
    Settings settings = Settings.defaults().with(profile);
    AntennaArray.Builder wide = Hardware.line(Scenes.range(0, 2, 8)).model();

    assertThat(Estimator.of(wide.build(), settings).warnings())
        .singleElement()
        .asString()
        .contains("anglesDeg from -30.0 to 30.0 degrees");
    assertThat(
            Estimator.of(wide.anglesDeg(Scenes.range(-30, 0.5, 121)).build(), settings).warnings())
        .isEmpty();
  }

  @Test
  void usualArraysGetNoWarning() {
    for (Hardware array :
        List.of(
            Hardware.uniform(2),
            Hardware.uniform(4),
            Hardware.uniform(86),
            Hardware.line(SPARSE_30),
            Hardware.line(0, 0.2),
            Hardware.line(Scenes.range(0, 1.027, 8)))) {
      assertThat(Estimator.of(array.model().build(), FIELD).warnings()).isEmpty();
    }
  }

  private static Scene fixed(double... anglesDeg) {
    return array -> Arrays.stream(anglesDeg).mapToObj(Source::new).toList();
  }
}
