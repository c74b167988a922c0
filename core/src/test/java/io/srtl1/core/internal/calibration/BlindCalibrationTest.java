package io.srtl1.core.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.Estimate;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.Solver;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.Calibrator;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Traffic;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlindCalibrationTest {
  private static final AntennaArray LINE = Hardware.line(8).build();
  private static final OptionalDouble UNKNOWN = OptionalDouble.empty();

  private final Hardware line = new Hardware(LINE, 0, 11);

  @ParameterizedTest
  @EnumSource(names = {"REFINED", "FIELD"})
  void oneTargetThatMovesAcross45DegreesIsEnough(Profile profile) {
    IntFunction<float[]> moving = i -> line.receive(1e-3, wave(-20 + 45.0 * i / 500));

    Calibration result = calibrate(traffic(LINE, 500, moving));

    List<Estimate> later = solve(result.array(), profile, 500, moving);
    assertThat(later.stream().mapToDouble(Estimate::unexplained).sum() / 500).isLessThan(0.01);
    assertThat(later.stream().filter(e -> e.detections().size() == 1).count())
        .isGreaterThanOrEqualTo(475);
    assertThat(String.join("\n", result.report()))
        .containsPattern("unexplained \\d+\\.\\d+% of the held-out energy before, and 0\\.[01]\\d%")
        .contains("one gain and phase for each element", "common turn of all angles cannot");
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 45})
  void aSmoothErrorIsLearnedThoughItLooksLikeCloseSources(int curveDeg) {
    AntennaArray design = Hardware.line(16).build();
    Hardware receiver = new Hardware(design, 0, 17);
    NominalResponse exact = NominalResponse.of(design);
    ComplexVector curve =
        Vectors.phasors(16, m -> Math.toRadians(curveDeg) * Math.pow(m / 7.5 - 1, 2));
    IntFunction<float[]> curved =
        i -> receiver.receive(1e-3, Vectors.times(exact.response().apply(anywhere()), curve));

    AntennaArray array = calibrate(traffic(design, 300, curved)).array();

    assertThat(solve(array, Profile.REFINED, 200, curved))
        .filteredOn(estimate -> estimate.detections().size() == 1)
        .hasSizeGreaterThanOrEqualTo(190);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 20})
  void aNarrowSceneGivesConstantGainsAndAnErrorThatErrsHigh(int widthDeg) {
    // The weak echoes are the unsteady ones, as noise would be. Their mean error is -21 dB.
    IntFunction<float[]> unsteady =
        i -> {
          double size = i % 2 == 0 ? 1 : 3;
          return line.receive(
              0.0125, Vectors.scaled(size, wave(widthDeg * Math.sin(i / 20.0) / 2)));
        };

    Calibration result = calibrate(traffic(LINE, 300, unsteady));

    assertThat(result.report()).anyMatch(row -> row.contains("at all angles"));
    assertThat(result.array().modelErrorDb().orElseThrow()).isBetween(-21.0, -17.0);
    assertThat(meanUnexplained(result.array(), i -> line.receive(0, wave(anywhere()))))
        .isLessThan(1e-3);
    assertThat(result.warnings().stream().anyMatch(text -> text.contains("one direction")))
        .isEqualTo(widthDeg == 0);
  }

  @Test
  void anglesThatWereNotSeenGetOnlyTheConstantGains() {
    Hardware rippled = new Hardware(LINE, 0.3, 18);
    Calibration result =
        calibrate(
            traffic(
                LINE,
                400,
                i -> rippled.receive(1e-4, rippled.response(line.random.nextDouble(-15, 15), 0))));

    NominalResponse learned = NominalResponse.of(result.array());
    NominalResponse ideal = NominalResponse.of(LINE);
    DoubleFunction<ComplexVector> gains =
        angle -> Vectors.timesConjugate(learned.at(angle), ideal.at(angle));
    assertThat(result.report()).anyMatch(row -> row.contains("changing over"));
    assertThat(Vectors.coherence(gains.apply(-30), gains.apply(30))).isCloseTo(1, within(1e-6));
    assertThat(Vectors.coherence(gains.apply(-10), gains.apply(10))).isLessThan(0.999);
  }

  @Test
  void anExactArrayIsKeptAsItIs() {
    NominalResponse exact = NominalResponse.of(LINE);

    Calibration result =
        calibrate(traffic(LINE, 500, i -> line.receive(1e-2, exact.response().apply(anywhere()))));

    assertThat(result.array().isIdeal()).isTrue();
    assertThat(result.array().modelErrorDb()).isPresent();
    assertThat(result.report()).anyMatch(row -> row.contains("the given response is kept"));
  }

  @Test
  @Tag("slow")
  void whereNoSourceWasSeenACalibratedArrayStaysAsItWas() {
    Hardware rippled = new Hardware(LINE, 0.15, 12);
    AntennaArray known =
        NominalResponse.withColumns(LINE, n -> rippled.response(LINE.anglesDeg()[n], 0));
    // Something near the array bends the waves from around 30 degrees.
    IntFunction<float[]> bent =
        i -> {
          double angle = 60.0 * i / 600;
          double size = 0.4 * Math.sin(Math.toRadians(12 * angle));
          ComplexVector error = Vectors.phasors(8, m -> size * Math.cos(2.0 * m));
          return rippled.receive(1e-3, Vectors.times(rippled.response(angle, 0), error));
        };

    AntennaArray array = calibrate(traffic(known, 600, bent)).array();

    assertThat(meanUnexplained(array, bent)).isLessThan(meanUnexplained(known, bent) / 10);
    assertThat(rippled.errorDb(array, -90, -20)).isLessThan(-30);
  }

  @Test
  void aReferenceFixesTheCommonTurn() {
    ComplexVector slope = Vectors.phasors(8, m -> 0.2 * m);
    Traffic traffic =
        traffic(LINE, 300, i -> line.receive(1e-3, Vectors.times(wave(anywhere()), slope)));
    IntFunction<float[]> at40 = i -> line.receive(0, Vectors.times(wave(40), slope));
    double turned = strongest(calibrate(traffic).array(), at40).angleDeg();
    traffic.refer(line.receive(1e-5, Vectors.times(wave(-10), slope)), 1, -10, 0);

    double fixed = strongest(calibrate(traffic).array(), at40).angleDeg();

    assertThat(Math.abs(turned - 40)).isGreaterThan(2);
    assertThat(fixed).isCloseTo(40, within(0.1));
    traffic.refer(at40.apply(0), 1, -40, 0);
    assertThatThrownBy(() -> calibrate(traffic)).hasMessageContaining("from the stated direction");
  }

  @Test
  @Tag("slow")
  void aBoardLearnsFromSourcesAtAnyElevation() {
    AntennaArray design = Hardware.board().masked(2).build();
    Hardware board = new Hardware(design, 0, 13);
    Traffic traffic =
        traffic(
            design,
            400,
            i -> board.receive(1e-3, board.response(anywhere(), board.random.nextDouble(-25, 25))));
    traffic.refer(board.receive(1e-5, board.response(15, 10)), 1, 15, 10);

    AntennaArray array = calibrate(traffic).array();

    Detection found = strongest(array, i -> board.receive(0, board.response(-35, -15)));
    assertThat(found.angleDeg()).isCloseTo(-35, within(0.3));
    assertThat(found.elevationDeg().orElseThrow()).isCloseTo(-15, within(0.3));
    assertThat(board.errorDb(array, -60, 60)).isLessThan(-35);
    assertThat(array.elevationsDeg()).isEqualTo(design.elevationsDeg());
  }

  @Test
  @Tag("slow")
  void aRingLearnsAllRound() {
    AntennaArray design = Hardware.ring(8, 1.3).build();
    Hardware ring = new Hardware(design, 0.1, 14);

    AntennaArray array =
        calibrate(traffic(design, 1000, i -> ring.receive(1e-3, ring.response(0.36 * i, 0))))
            .array();

    assertThat(meanUnexplained(array, i -> ring.receive(0, ring.response(0.6 * i, 0))))
        .isLessThan(1e-3);
  }

  @Test
  @Tag("slow")
  void pooledBlocksTeachItFromBelowTheNoise() {
    Traffic traffic = new Traffic(LINE);
    for (int i = 0; i < 300; i++) {
      ComplexVector wave = wave(anywhere());
      FloatBuffer block = FloatBuffer.allocate(128 * 16);
      IntStream.range(0, 128).forEach(t -> block.put(line.receive(2, wave)));
      traffic.add(block.array(), 128, OptionalDouble.of(2));
    }

    AntennaArray array = calibrate(traffic).array();

    assertThat(meanUnexplained(array, i -> line.receive(0, wave(anywhere())))).isLessThan(2e-3);
  }

  @Test
  void emptyScenesAndAFixedTargetAmongTheTrafficAreLeftOut() {
    float[] clutter = line.receive(0, wave(10), Vectors.scaled(0.25, wave(-30)));
    IntFunction<float[]> mixed =
        i ->
            switch (i % 3) {
              case 0 -> line.receive(1e-3);
              case 1 -> clutter;
              default -> line.receive(1e-3, wave(anywhere()));
            };

    AntennaArray array = calibrate(traffic(LINE, 1500, mixed)).array();

    assertThat(solve(array, Profile.FIELD, 1, i -> clutter).get(0).detections()).hasSize(2);
    assertThat(array.modelErrorDb().orElseThrow()).isLessThan(-25);
  }

  @ParameterizedTest
  @CsvSource({"1e-3, true, 0", "1e-3, false, 0", "0.1, false, 0", "1e-3, false, 3"})
  void twoFixedTargetsAreRefused(double noise, boolean coherent, int emptiesForEach) {
    ComplexVector both = wave(-20);
    both.add(0.7, wave(25));
    IntFunction<float[]> fixed =
        i ->
            i % (emptiesForEach + 1) > 0
                ? line.receive(noise)
                : coherent ? line.receive(noise, both) : line.receive(noise, wave(-20), wave(25));

    assertRefused(traffic(LINE, 1000, fixed), "too few directions");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 30})
  void noiseAloneIsRefused(int elements) {
    AntennaArray design = Hardware.line(elements).build();
    Hardware receiver = new Hardware(design, 0, 15);

    assertRefused(traffic(design, 500, i -> receiver.receive(1)), "noise alone");
  }

  @Test
  void tooFewSnapshotsOrElementsAreRefused() {
    AntennaArray pair = Hardware.line(2).build();

    assertRefused(traffic(LINE, 99, i -> line.receive(0, wave(i - 50))), "Too few snapshots: 99");
    assertRefused(traffic(LINE, 200, i -> new float[6]), "200 are zero, not finite or not 8");
    assertRefused(traffic(pair, 200, i -> new float[] {1, 0, 1, i}), "two elements");
  }

  @Test
  void anyNumberOfThreadsGivesTheSameArrayAndAllTheProgress() {
    Hardware rippled = new Hardware(LINE, 0.1, 16);
    Traffic traffic =
        traffic(LINE, 300, i -> rippled.receive(1e-3, rippled.response(anywhere(), 0)));
    AtomicInteger steps = new AtomicInteger();

    Calibration three = Calibrator.blind("a", traffic, 3, steps::addAndGet);

    assertThat(three.array().fingerprint()).isEqualTo(calibrate(traffic).array().fingerprint());
    assertThat(steps).hasValue(Calibration.BLIND_STEPS);
  }

  @Test
  void anInterruptStopsIt() {
    Traffic traffic = traffic(LINE, 300, i -> line.receive(1e-3, wave(anywhere())));

    assertThatThrownBy(
            () -> Calibrator.blind("a", traffic, 1, steps -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aLongFileIsSampledEvenlyInBoundedMemory() {
    Traffic traffic = traffic(Hardware.line(2).build(), 100_000, i -> new float[] {i, 1, 1, 1});

    assertThat(traffic.samples()).hasSize(16_384);
    assertThat(traffic.samples().stream().mapToDouble(s -> s.y().re()[0]).average().orElseThrow())
        .isCloseTo(50_000, within(1000.0));
  }

  private ComplexVector wave(double angleDeg) {
    return line.response(angleDeg, 0);
  }

  private double anywhere() {
    return line.random.nextDouble(-60, 60);
  }

  private static void assertRefused(Traffic traffic, String reason) {
    assertThatThrownBy(() -> calibrate(traffic))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  private static Calibration calibrate(Traffic traffic) {
    return Calibrator.blind("learned", traffic, 1, steps -> {});
  }

  private static Traffic traffic(AntennaArray array, int count, IntFunction<float[]> snapshot) {
    Traffic traffic = new Traffic(array);
    IntStream.range(0, count).forEach(i -> traffic.add(snapshot.apply(i), 1, UNKNOWN));
    return traffic;
  }

  private static Detection strongest(AntennaArray array, IntFunction<float[]> snapshot) {
    return solve(array, Profile.FIELD, 1, snapshot).get(0).detections().get(0);
  }

  /** With one source for each snapshot. */
  private static double meanUnexplained(AntennaArray array, IntFunction<float[]> snapshot) {
    AntennaArray coarse = ArrayCopy.of(array, "coarse").modelErrorDb(0).build();
    return solve(coarse, Profile.FIELD, 600, snapshot).stream()
        .mapToDouble(Estimate::unexplained)
        .average()
        .orElseThrow();
  }

  private static List<Estimate> solve(
      AntennaArray array, Profile profile, int count, IntFunction<float[]> snapshot) {
    Solver solver = Estimator.of(array, Settings.defaults().with(profile)).newSolver();
    return IntStream.range(0, count).mapToObj(i -> solver.solve(snapshot.apply(i))).toList();
  }
}
