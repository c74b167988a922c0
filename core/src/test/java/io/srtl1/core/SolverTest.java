package io.srtl1.core;

import static io.srtl1.core.Scenes.angles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The troubles that users of direction finders run into. */
class SolverTest {
  private static final Estimator ESTIMATOR = Estimator.of(Golden.ARRAY, Settings.defaults());
  private static final int[] SHUFFLE = IntStream.range(0, 30).map(m -> m * 7 % 30).toArray();

  private final Solver solver = ESTIMATOR.newSolver();
  private final Scenes scenes = new Scenes(Golden.ARRAY, 8);

  private static Estimate solve(AntennaArray.Builder array, float... iq) {
    return Estimator.of(array.build(), Settings.defaults()).newSolver().solve(iq);
  }

  private static float[] shuffled(float[] iq) {
    float[] out = new float[iq.length];
    for (int m = 0; m < SHUFFLE.length; m++) {
      System.arraycopy(iq, 2 * m, out, 2 * SHUFFLE[m], 2);
    }
    return out;
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void thePhaseSignDecidesTheSide(int sign) {
    Estimate estimate = solve(Scenes.line(4).phaseSign(sign), 0, 2, 2, 0, 0, -2, -2, 0);
    assertThat(estimate.detections()).hasSize(1);
    Detection found = estimate.detections().get(0);
    assertThat(found.angleDeg()).isCloseTo(-30 * sign, within(1e-3));
    assertThat(found.amplitude()).isCloseTo(2, within(1e-3));
    assertThat(found.phaseDeg()).isCloseTo(90, within(0.01));
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodWorksAtAnyGain(Method method) {
    Solver any = Estimator.of(Golden.ARRAY, Settings.defaults().with(method)).newSolver();
    float[] iq = scenes.snapshot(1e-3, -20.2, 5.5, 33.1);
    for (double gain : new double[] {1e-9, 1, 1e9}) {
      Estimate estimate = any.solve(Scenes.times(iq, gain, 1));
      assertThat(angles(estimate)).containsExactly(new double[] {-20.2, 5.5, 33.1}, within(0.05));
      assertThat(estimate.detections().get(0).amplitude() / gain).isCloseTo(1, within(0.05));
    }
  }

  @Test
  void aWeakSourceShowsBesideAStrongOne() {
    double[] truth = {-12.3, 27.9};
    Estimate estimate = solver.solve(scenes.snapshot(1e-6, truth, new double[] {1, 0.01}));
    assertThat(angles(estimate)).containsExactly(truth, within(0.1));
    assertThat(estimate.detections().get(1).amplitude()).isCloseTo(0.01, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 17, 33, 86})
  void aNoiseFreeSourceIsOneDetectionAtEveryAngle(int elements) {
    AntennaArray line = Scenes.line(elements).build();
    Solver ideal = Estimator.of(line, Settings.defaults()).newSolver();
    Scenes clean = new Scenes(line, 9);
    for (double angle = -85; angle <= 85; angle += 0.37) {
      assertThat(angles(ideal.solve(clean.snapshot(0, angle))))
          .containsExactly(new double[] {angle}, within(0.01));
    }
  }

  @Test
  void shuffledChannelsNeedAMapAndAreFlaggedWithout() {
    float[] iq = shuffled(scenes.snapshot(1e-3, 14.4));
    Estimate mapped = solve(Golden.table().channelMap(SHUFFLE), iq);
    assertThat(angles(mapped)).containsExactly(new double[] {14.4}, within(0.05));
    assertThat(mapped.poorFit()).isFalse();
    assertThat(solver.solve(iq).poorFit()).isTrue();
  }

  @Test
  void aKnownNoiseFloorTellsAWrongModelFromAnEmptyOrNoisyScene() {
    Settings settings = Settings.defaults().with(Parameter.NOISE_FLOOR, 0.5);
    Solver informed = Estimator.of(Golden.ARRAY, settings).newSolver();
    float[] crowd = scenes.snapshot(0.5, -50, -31, -9, 4, 22, 47);
    assertThat(informed.solve(shuffled(crowd)).poorFit()).isTrue();
    assertThat(informed.solve(scenes.snapshot(0.5)).poorFit()).isFalse();
    assertThat(informed.solve(scenes.snapshot(0.5, 10)).poorFit()).isFalse();
  }

  @Test
  void anEmptySceneIsNoPoorFit() {
    Estimate estimate = solver.solve(scenes.snapshot(1));
    assertThat(estimate.detections()).isEmpty();
    assertThat(estimate.unexplained()).isCloseTo(1, within(1e-5));
    assertThat(estimate.poorFit()).isFalse();
  }

  @Test
  void aMaskedElementMayHoldAnything() {
    float[] iq = scenes.snapshot(1e-3, -7.7);
    iq[2 * 11] = Float.NaN;
    assertThat(angles(solve(Golden.table().masked(11), iq)))
        .containsExactly(new double[] {-7.7}, within(0.05));
    assertThatThrownBy(() -> solver.solve(iq)).hasMessage("Channel 11 holds NaN.");
  }

  @Test
  void zerosGiveAnEmptyEstimate() {
    solver.solve(Golden.snapshot(0));
    assertThat(solver.solve(new float[60]).detections()).isEmpty();
    assertThat(solver.spectrum()).containsOnly(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"GRID", "REFINED", "FIELD"})
  void aNoiseVarianceOfZeroIsNotKnown(Profile profile) {
    Settings plain = Settings.defaults().with(profile);
    Measurement one = Measurement.of(scenes.snapshot(0.1, -7.7));
    for (Settings settings : List.of(plain, plain.with(Parameter.NOISE_FLOOR, 0.1))) {
      Solver told = Estimator.of(Golden.ARRAY, settings).newSolver();
      assertThat(told.solve(one.withNoiseVariance(0))).isEqualTo(told.solve(one));
    }
  }

  @Test
  void aNoiseVarianceOfZeroMakesNoPoorFitOfASnapshotOrABlock() {
    FloatBuffer block = FloatBuffer.allocate(20 * 60);
    IntStream.range(0, 20).forEach(t -> block.put(scenes.snapshot(0.1, -7.7)));
    for (Measurement measured :
        List.of(
            Measurement.of(scenes.snapshot(0.1, -7.7)),
            Measurement.of(block.array()).withSnapshots(20))) {
      Estimate found = solver.solve(measured.withNoiseVariance(0));
      assertThat(found.poorFit()).isFalse();
      assertThat(found).isEqualTo(solver.solve(measured));
    }
  }

  @Test
  void aWrongLengthIsNamed() {
    assertThatThrownBy(() -> solver.solve(new float[58]))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("iq holds 58 numbers, but 30 channels need 60.");
  }
}
