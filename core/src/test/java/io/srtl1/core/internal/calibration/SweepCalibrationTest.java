package io.srtl1.core.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.Calibrator;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Sweep;
import io.srtl1.core.internal.Sweep.Conditions;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepCalibrationTest {
  private static final AntennaArray LINE = Hardware.line(8).build();
  private static final Conditions UNKNOWN = new Conditions(0, OptionalDouble.empty());

  private final Hardware line = new Hardware(LINE, 0.15, 1);

  @ParameterizedTest
  @CsvSource({"true, 2, 16", "true, 5, 4", "true, 15, 4", "false, 2, 16", "false, 4, 4"})
  void theModelErrorIsNeverBelowTheTruthAndNotFarAbove(boolean positions, int step, int repeats) {
    Sweep sweep = sweep(every(step, -60, 60), repeats, angle -> line.receive(1e-2, wave(angle)));

    AntennaArray array =
        calibrate(sweep, new Conditions(0, OptionalDouble.of(1e-2)), positions ? LINE : null);

    double truth = line.errorDb(array, -60, 60);
    assertThat(array.modelErrorDb().orElseThrow()).isBetween(truth - 0.5, truth + 9);
  }

  @Test
  void noiseIsToldFromTheModelErrorWhenTheSourcesStrengthVaries() {
    DoubleFunction<float[]> fading =
        angle -> line.receive(1e-2, Vectors.scaled(line.random.nextDouble(0.3, 2), wave(angle)));
    DoubleFunction<float[]> steady = angle -> line.receive(1e-2, wave(angle));

    assertThat(modelErrorDb(sweep(every(2, -60, 60), 32, fading))).isLessThan(-27);
    assertThat(modelErrorDb(sweep(every(2, -60, 60), 32, steady))).isCloseTo(-20.5, within(1.0));
  }

  @Test
  void whatChangesFromOneSnapshotToTheNextIsModelError() {
    DoubleFunction<float[]> jittery =
        angle -> {
          ComplexVector jitter = Vectors.phasors(8, m -> 0.1 * line.random.nextGaussian());
          ComplexVector wave = Vectors.times(wave(angle), jitter);
          return line.receive(1e-4, Vectors.scaled(line.random.nextDouble(0.3, 2), wave));
        };

    assertThat(modelErrorDb(sweep(every(2, -60, 60), 32, jittery))).isCloseTo(-20.5, within(1.0));
  }

  @Test
  void repeatsAtOneAngleNeverLowerTheModelError() {
    Sweep quiet = sweep(new double[] {10}, 20, angle -> line.receive(1e-4, wave(angle)));
    Sweep loud = sweep(new double[] {10}, 200, angle -> line.receive(0.1, wave(angle)));

    assertThat(modelErrorDb(quiet)).isEqualTo(-20);
    assertThat(calibrate(quiet, UNKNOWN, Hardware.line(8).modelErrorDb(-31).build()).modelErrorDb())
        .hasValue(-31);
    assertThat(modelErrorDb(loud)).isCloseTo(-11, within(1.0));
  }

  @Test
  void withNothingToHoldOutNoModelErrorIsWritten() {
    Sweep one = sweep(new double[] {10}, 1, angle -> line.receive(1e-4, wave(angle)));

    Calibration result =
        Calibrator.sweep("a", one, UNKNOWN, Hardware.line(8).modelErrorDb(-31).build());

    assertThat(result.array().modelErrorDb()).isEmpty();
    assertThat(result.report()).anyMatch(row -> row.contains("none is written"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGivenManifoldIsCorrectedAndKeepsItsGridAndItsDetail(boolean driftRipples) {
    AntennaArray design = Hardware.ring(8, 1.3).build();
    Hardware ring = new Hardware(design, 0.3, 2);
    Hardware drift = new Hardware(Hardware.ring(8, 0.1).build(), 0, 3);
    AntennaArray chamber =
        calibrate(
            sweep(every(1, 0, 359), 1, angle -> ring.receive(0, ring.response(angle, 0))),
            UNKNOWN,
            null);
    DoubleFunction<ComplexVector> later =
        angle ->
            Vectors.times(ring.response(angle, 0), drift.response(driftRipples ? angle : 0, 0));

    AntennaArray array =
        calibrate(
            sweep(every(15, -180, 165), 4, angle -> ring.receive(1e-4, later.apply(angle))),
            UNKNOWN,
            chamber);

    assertThat(array.anglesDeg()).isEqualTo(chamber.anglesDeg()).hasSize(360);
    NominalResponse nominal = NominalResponse.of(array);
    for (double angle = 0.3; angle < 360; angle += 7) {
      assertThat(Vectors.coherence(nominal.at(angle), later.apply(angle))).isGreaterThan(0.9999);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 360, -90, 90", "100, 260, -80, 80", "-360, -300, 0, 60"})
  void aLineTakesAnglesFromAllRound(int first, int last, int from, int to) {
    DoubleFunction<float[]> mirroring =
        angle ->
            line.receive(1e-5, wave(Math.toDegrees(Math.asin(Math.sin(Math.toRadians(angle))))));

    AntennaArray array = calibrate(sweep(every(5, first, last), 2, mirroring), UNKNOWN, LINE);

    assertThat(array.anglesDeg()).startsWith(from).endsWith(to);
    assertThat(line.errorDb(array, from, to)).isLessThan(-40);
  }

  @Test
  void theBackOfALineDoesNotSpoilItsFront() {
    Sweep sweep = sweep(every(5, 0, 360), 2, angle -> line.receive(1e-5, wave(angle)));

    Calibration result = Calibrator.sweep("a", sweep, UNKNOWN, LINE);

    assertThat(line.errorDb(result.array(), -90, 90)).isLessThan(-40);
    assertThat(result.warnings()).anyMatch(w -> w.contains("70 snapshots from behind it are left"));
  }

  @Test
  void anArcThroughZeroIsOneArcWithNoPositions() {
    double[] angles =
        DoubleStream.concat(Arrays.stream(every(2, 300, 360)), Arrays.stream(every(2, 0, 60)))
            .toArray();

    AntennaArray array =
        calibrate(sweep(angles, 1, angle -> line.receive(1e-5, wave(angle))), UNKNOWN, null);

    assertThat(array.anglesDeg()).containsExactly(every(2, -60, 60), within(1e-9));
  }

  @Test
  void lostSamplesAndLostAnglesAreLeftOut() {
    double[] angles = every(5, -60, 60);
    List<float[]> snapshots =
        Arrays.stream(angles).mapToObj(angle -> line.receive(1e-5, wave(angle))).toList();
    snapshots.get(3)[5] = Float.NaN;
    angles[9] = Double.NaN;

    Calibration result = Calibrator.sweep("a", sweep(snapshots, angles), UNKNOWN, LINE);

    assertThat(result.warnings()).singleElement().asString().startsWith("2 of 25 snapshots");
    assertThat(line.errorDb(result.array(), -60, 60)).isLessThan(-40);
  }

  @Test
  void namesWhereNeighboursAreTooUnlike() {
    DoubleFunction<float[]> slipped = angle -> line.receive(1e-5, wave(angle == 20 ? 35 : angle));

    Calibration result = Calibrator.sweep("a", sweep(every(5, -60, 60), 2, slipped), UNKNOWN, LINE);

    assertThat(result.warnings())
        .anyMatch(w -> w.contains("too unlike to interpolate, from 15.0 to 25.0 degrees"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aRingIsCalibratedAllRoundWhateverSignItStates(int sign) {
    AntennaArray design = Hardware.ring(5, 0.8).phaseSign(sign).build();
    Hardware ring = new Hardware(Hardware.ring(5, 0.8).build(), 0.15, 4);
    Sweep sweep = sweep(every(10, 0, 360), 4, angle -> ring.receive(1e-4, ring.response(angle, 0)));

    AntennaArray array = calibrate(sweep, UNKNOWN, design);

    assertThat(array.phaseSign()).isEqualTo(-1);
    assertThat(array.anglesDeg()).isEqualTo(design.anglesDeg());
    assertThat(ring.errorDb(array, -180, 180)).isLessThan(-38);
    assertThat(ring.errorDb(array, 170, 180)).isLessThan(-38);
  }

  @ParameterizedTest
  @CsvSource({"25, 25", "-50, 50"})
  void aBoardIsCalibratedFromARaisedSourceAndKeepsAllThatWasGiven(int first, int last) {
    AntennaArray design =
        Hardware.board().elevationsDeg(-20, 0, 20, 40).channels(14).masked(3).build();
    Hardware board = new Hardware(design, 0, 5);
    Sweep sweep =
        sweep(
            every(10, first, last),
            8,
            angle -> Arrays.copyOf(board.receive(1e-4, board.response(angle, 18)), 28));

    AntennaArray array = calibrate(sweep, new Conditions(18, OptionalDouble.empty()), design);

    assertThat(board.errorDb(array, -90, 90)).isLessThan(-40);
    assertThat(array)
        .usingRecursiveComparison()
        .ignoringFields("name", "manifold", "ideal", "modelErrorDb", "fingerprint")
        .isEqualTo(design);
  }

  @Test
  void anElevationNeedsPositions() {
    Sweep sweep = sweep(every(5, 0, 20), 1, angle -> line.receive(0, wave(angle)));

    assertThatThrownBy(() -> calibrate(sweep, new Conditions(5, OptionalDouble.empty()), null))
        .hasMessageContaining("needs an array with positions");
  }

  private ComplexVector wave(double angleDeg) {
    return line.response(angleDeg, 0);
  }

  private static double modelErrorDb(Sweep sweep) {
    return calibrate(sweep, UNKNOWN, LINE).modelErrorDb().orElseThrow();
  }

  private static AntennaArray calibrate(
      Sweep sweep, Conditions conditions, @Nullable AntennaArray known) {
    return Calibrator.sweep("measured", sweep, conditions, known).array();
  }

  private static Sweep sweep(double[] angles, int repeats, DoubleFunction<float[]> snapshot) {
    return sweep(
        IntStream.range(0, angles.length * repeats)
            .mapToObj(i -> snapshot.apply(angles[i / repeats]))
            .toList(),
        angles);
  }

  private static Sweep sweep(List<float[]> snapshots, double[] angles) {
    return Sweep.of(
        snapshots.stream().map(iq -> new Sweep.Reading(iq, 1, OptionalDouble.empty())).toList(),
        angles);
  }

  private static double[] every(int step, int first, int last) {
    return IntStream.iterate(first, angle -> angle <= last, angle -> angle + step)
        .asDoubleStream()
        .toArray();
  }
}
