package io.srtl1.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.Hardware.Source;
import io.srtl1.core.internal.Calibrator;
import io.srtl1.core.internal.ModelErrorMeter;
import io.srtl1.core.internal.Traffic;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model error that snapshots show, and what the field profile makes of it. */
class MeasuredModelErrorTest {
  private static final double NOISE = 1e-3;

  /** The virtual array of TI's 1843. */
  private final Hardware board =
      new Hardware(
          IntStream.range(0, 12)
              .mapToObj(m -> m < 8 ? new double[] {m, 0, 0} : new double[] {m - 6, 0, 1})
              .toArray(double[][]::new));

  @ParameterizedTest
  @ValueSource(doubles = {0, NOISE})
  void anErrorIsMeasuredWithOrWithoutANoiseFigure(double stated) {
    float[] errors = errors(-12);

    assertThat(measure(stated, () -> times(errors, lone(NOISE))).orElseThrow()).isBetween(-13, -11);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.04})
  void noiseIsNoModelError(double stated) {
    assertThat(measure(stated, () -> lone(0.04))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {6, 9, 15, 40})
  void aSecondSourceIsNoModelError(double apartDeg) {
    List<Source> pair = List.of(new Source(0), new Source(apartDeg, 0, 0.4));

    assertThat(measure(NOISE, () -> board.snapshot(NOISE, pair))).isEmpty();
  }

  @Test
  void threeElementsThatLeaveAFewPercentAreNoPoorFitButAWrongArrayIs() {
    Solver corner =
        new Hardware(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}}).solver(Hardware.FIELD);
    Estimate good = corner.solve(cell(new float[] {1.25f, 0, 1, 0, 0.75f, 0}));
    float[] wrong = times(errors(20), lone(NOISE));

    assertThat(good.unexplained()).isBetween(0.03, 0.05);
    assertThat(good.poorFit()).isFalse();
    assertThat(board.solver(Hardware.FIELD).solve(cell(wrong).withModelErrorDb(-5)).poorFit())
        .isTrue();
  }

  @Test
  @Tag("slow")
  void oneReflectorOnAnUnsteadyBoardHasFewGhostsBeforeAndAfterABlindCalibration() {
    float[] fixed = errors(-12.6);
    AntennaArray design = board.model().build();
    ModelErrorMeter meter = new ModelErrorMeter(design);
    Solver solver = board.solver(Hardware.FIELD);
    Traffic traffic = new Traffic(design);
    Supplier<float[]> frames = () -> times(fixed, times(errors(-21), lone(NOISE)));
    int ghosts = 0;
    for (int frame = 0; frame < 300; frame++) {
      float[] iq = frames.get();
      meter.add(iq, NOISE);
      traffic.add(iq, 1, OptionalDouble.of(NOISE));
      Measurement measured = cell(iq).withModelErrorDb(meter.worseThanUsualDb().orElse(-20));
      ghosts += solver.solve(measured).detections().size() > 1 ? 1 : 0;
    }

    AntennaArray learned = Calibrator.blind("learned", traffic, 1, steps -> {}).array();
    Solver after = Estimator.of(learned, Hardware.FIELD).newSolver();

    assertThat(ghosts).isLessThanOrEqualTo(6);
    assertThat(learned.modelErrorDb().orElseThrow()).isBetween(-21.0, -17.0);
    assertThat(Hardware.share(300, () -> after.solve(cell(frames.get())).detections().size() > 1))
        .isLessThanOrEqualTo(0.02);
  }

  private OptionalInt measure(double statedNoise, Supplier<float[]> snapshots) {
    ModelErrorMeter meter = new ModelErrorMeter(board.model().build());
    IntStream.range(0, 60).forEach(i -> meter.add(snapshots.get(), statedNoise));
    return meter.worseThanUsualDb();
  }

  private float[] lone(double noise) {
    return board.snapshot(noise, List.of(new Source(board.uniform(-10, 10))));
  }

  private static Measurement cell(float[] iq) {
    return Measurement.of(iq).withNoiseVariance(NOISE).withKnownSource();
  }

  /** A gain for each element, this far from 1 in a random direction. */
  private float[] errors(double db) {
    float[] gains = new float[24];
    for (int m = 0; m < 12; m++) {
      double turn = board.uniform(0, 2 * Math.PI);
      gains[2 * m] = (float) (1 + Math.pow(10, db / 20) * Math.cos(turn));
      gains[2 * m + 1] = (float) (Math.pow(10, db / 20) * Math.sin(turn));
    }
    return gains;
  }

  private static float[] times(float[] a, float[] b) {
    float[] product = new float[a.length];
    for (int i = 0; i < a.length; i += 2) {
      product[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
      product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    }
    return product;
  }
}
