package io.srtl1.simulator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Fingerprint;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.Simulator.SnapshotWithTruth;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  private static final Antenna BUILT_IN = ImperfectAntenna.BUILT_IN;
  private static final Controls CONTROLS = new Controls(100, 5, 0.04);

  @ParameterizedTest
  @EnumSource
  void aSnapshotIsItsTruthPlusTheStatedNoise(Scenario scenario) {
    double residual = 0;
    for (SnapshotWithTruth sample : take(new Simulator(BUILT_IN, scenario, 1, 2, CONTROLS), 500)) {
      float[] iq = Iq.toArray(sample.snapshot().getIq());
      ComplexVector rest = new ComplexVector(30);
      for (int m = 0; m < 30; m++) {
        rest.set(m, iq[2 * m], iq[2 * m + 1]);
      }
      for (TrueSource s : sample.truth().getSources()) {
        rest.add(-1, BUILT_IN.wave(new Source(s.getAngleDeg(), s.getAmplitude(), s.getPhaseDeg())));
      }
      assertThat(sample.truth().getNoiseVariance()).isEqualTo(0.04);
      residual += rest.energy();
    }
    assertThat(residual / 500 / 30).isCloseTo(0.04, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"RANDOM, 3d4ff2af", "MOVING, e35f5985"})
  void aSeedGivesTheSameBitsEverywhere(Scenario scenario, String expected) {
    Fingerprint samples = new Fingerprint();
    take(new Simulator(BUILT_IN, scenario, 1, 2, CONTROLS), 50)
        .forEach(sample -> samples.add(Iq.toArray(sample.snapshot().getIq())));
    assertThat(samples.hex(8)).isEqualTo(expected);
  }

  @Test
  void anIdIsStatedOnlyIfAskedForAndStaysWithOneTargetForItsLife() {
    Controls slow = new Controls(4, 5, 0.01);
    Simulator simulator = new Simulator(BUILT_IN, Scenario.MOVING, 1, 1, slow);
    assertThat(simulator.next(Instant.EPOCH).truth().getSources())
        .isNotEmpty()
        .allMatch(source -> source.getTargetId() == null);

    simulator.stateIds();
    Map<Long, Double> before = Map.of();
    Set<Long> seen = new HashSet<>();
    for (SnapshotWithTruth sample : take(simulator, 400)) {
      Map<Long, Double> now =
          sample.truth().getSources().stream()
              .collect(toMap(TrueSource::getTargetId, TrueSource::getAngleDeg));
      for (long id : now.keySet()) {
        if (!seen.add(id)) {
          assertThat(now.get(id)).isCloseTo(before.get(id), within(3.0));
        }
      }
      before = now;
    }
    assertThat(seen).hasSizeGreaterThan(15);
  }

  @Test
  void aDriftChangesOnlyTheSamplesAndOnlyWhileItLasts() {
    Simulator steady = new Simulator(BUILT_IN, Scenario.MOVING, 1, 2, CONTROLS);
    Simulator drifting = new Simulator(BUILT_IN, Scenario.MOVING, 1, 2, CONTROLS);
    drifting.setDrift(20);
    SnapshotWithTruth expected = steady.next(Instant.EPOCH);
    SnapshotWithTruth drifted = drifting.next(Instant.EPOCH);
    assertThat(drifted.truth()).isEqualTo(expected.truth());
    assertThat(drifted.snapshot().getIq()).isNotEqualTo(expected.snapshot().getIq());
    assertThat(drifting.array()).isSameAs(steady.array());

    drifting.setDrift(0);
    assertThat(drifting.next(Instant.EPOCH).snapshot())
        .isEqualTo(steady.next(Instant.EPOCH).snapshot());
  }

  @Test
  void sensorsTakeTurnsAndSeeDifferentScenes() {
    Simulator simulator = new Simulator(BUILT_IN, Scenario.MOVING, 1, 2, CONTROLS);
    simulator.spreadKeys();
    List<SnapshotWithTruth> samples = take(simulator, 3);
    assertThat(samples)
        .map(s -> new String(s.key(), UTF_8))
        .containsExactly("sim-1/0", "sim-2/0", "sim-1/1");
    assertThat(firstAngle(samples.get(2))).isCloseTo(firstAngle(samples.get(0)), within(0.3));
    assertThat(firstAngle(samples.get(1))).isNotCloseTo(firstAngle(samples.get(0)), within(0.3));
    assertThat(simulator.elapsed()).isEqualTo(Duration.ofMillis(30));
  }

  @Test
  void badControlsAreRefusedAndChangeNothing() {
    Simulator simulator = new Simulator(BUILT_IN, Scenario.RANDOM, 1, 1, CONTROLS);
    assertThatThrownBy(() -> simulator.setControls(new Controls(1, 91, 0)))
        .hasMessage("The number of targets must be from 0 to 90, not 91.");
    assertThatThrownBy(() -> new Controls(Double.NaN, 1, 0)).hasMessageContaining("rate");
    assertThatThrownBy(() -> new Controls(1, 1, -1)).hasMessageContaining("noise");
    assertThat(simulator.controls()).isEqualTo(CONTROLS);
  }

  /** At 30 degrees the elements read 1, -j, -1, j. */
  @Test
  void aUsersArrayIsHeardThroughItsChannelMapAndMask() {
    AntennaArray array =
        AntennaArray.builder("wired")
            .positions(0, 1, 2, 3)
            .channelMap(4, 2, 1, 0)
            .masked(2)
            .build();
    ComplexVector steering = new TabulatedAntenna(array).steering(30);
    assertThat(steering.re()).containsExactly(new double[] {0, 0, 0, 0, 1}, within(1e-12));
    assertThat(steering.im()).containsExactly(new double[] {1, 0, -1, 0, 0}, within(1e-12));
  }

  @Test
  void theNoiseAndTheCountAreStatedOnlyIfAsked() {
    Simulator simulator = new Simulator(BUILT_IN, Scenario.RANDOM, 1, 1, new Controls(1, 0, 0.04));
    Snapshot plain = simulator.next(Instant.EPOCH).snapshot();
    simulator.stateNoise();
    simulator.pool(new Pooling(200, false));
    Snapshot block = simulator.next(Instant.EPOCH).snapshot();

    assertThat(plain.getNoiseVariance()).isNull();
    assertThat(plain.getSnapshotCount()).isNull();
    assertThat(block.getNoiseVariance()).isEqualTo(0.04);
    assertThat(block.getSnapshotCount()).isEqualTo(200);
    assertThat(block.getIq().stream().mapToDouble(v -> v * v).sum() / 200 / 30)
        .isCloseTo(0.04, withinPercentage(4));
    assertThatThrownBy(() -> simulator.pool(new Pooling(40_000, false)))
        .hasMessageContaining("limit");
  }

  /** On this line the waves from 0 and 30 degrees are orthogonal, so each can be read alone. */
  @ParameterizedTest
  @CsvSource({"true, 1", "false, 0"})
  void pooledSourcesKeepTheirPowerAndFluctuateAlikeOnlyIfCoherent(boolean coherent, double alike) {
    Antenna line = new TabulatedAntenna(AntennaArray.builder("line").positions(0, 1, 2, 3).build());
    List<Source> sources = List.of(new Source(0, 1, 0), new Source(30, 0.5, 90));
    float[] iq = new Pooling(500, coherent).receive(line, sources, 0, new SeededRandom(1));

    ComplexVector first = new ComplexVector(500);
    ComplexVector second = new ComplexVector(500);
    for (int t = 0; t < 500; t++) {
      ComplexVector y = new ComplexVector(4);
      for (int m = 0; m < 4; m++) {
        y.set(m, iq[8 * t + 2 * m], iq[8 * t + 2 * m + 1]);
      }
      first.set(t, line.steering(0).dotRe(y) / 4, line.steering(0).dotIm(y) / 4);
      second.set(t, line.steering(30).dotRe(y) / 4, line.steering(30).dotIm(y) / 4);
    }
    assertThat(first.energy() / 500).isCloseTo(1, within(1e-5));
    assertThat(second.energy() / 500).isCloseTo(0.25, within(1e-5));
    assertThat(second.im()[0]).isCloseTo(second.abs(0), within(1e-5));
    assertThat(first.squaredOverlap(second) / first.energy() / second.energy())
        .isCloseTo(alike, within(0.02));
  }

  @ParameterizedTest
  @EnumSource
  void anArrayWithHeightHearsTheElevationThatTheTruthStates(Scenario scenario) {
    double[][] places = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0.5, 0.5, 1}};
    Antenna raised =
        new TabulatedAntenna(AntennaArray.builder("raised").coordinates(places).build());

    for (SnapshotWithTruth sample :
        take(new Simulator(raised, scenario, 1, 1, new Controls(10, 1, 0)), 20)) {
      TrueSource source = sample.truth().getSources().get(0);
      double az = Math.toRadians(source.getAngleDeg());
      double el = Math.toRadians(source.getElevationDeg());
      assertThat(el).isNotZero();
      for (int m = 0; m < places.length; m++) {
        double[] p = places[m];
        double path =
            (p[0] * Math.sin(az) + p[1] * Math.cos(az)) * Math.cos(el) + p[2] * Math.sin(el);
        double phase = Math.toRadians(source.getPhaseDeg()) - Math.PI * path;
        assertThat((double) sample.snapshot().getIq().get(2 * m + 1))
            .isCloseTo(source.getAmplitude() * Math.sin(phase), within(1e-6));
      }
    }
  }

  private static List<SnapshotWithTruth> take(Simulator simulator, int count) {
    return Stream.generate(() -> simulator.next(Instant.EPOCH)).limit(count).toList();
  }

  private static double firstAngle(SnapshotWithTruth sample) {
    return sample.truth().getSources().get(0).getAngleDeg();
  }
}
