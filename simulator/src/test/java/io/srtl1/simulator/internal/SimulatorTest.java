package io.srtl1.simulator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Fingerprint;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.Simulator.Sample;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
    for (Sample sample : take(new Simulator(BUILT_IN, scenario, 1, 2, CONTROLS), 500)) {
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
  void sensorsTakeTurnsAndSeeDifferentScenes() {
    Simulator simulator = new Simulator(BUILT_IN, Scenario.MOVING, 1, 2, CONTROLS);
    simulator.spreadKeys();
    List<Sample> samples = take(simulator, 3);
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

  private static List<Sample> take(Simulator simulator, int count) {
    return Stream.generate(() -> simulator.next(Instant.EPOCH)).limit(count).toList();
  }

  private static double firstAngle(Sample sample) {
    return sample.truth().getSources().get(0).getAngleDeg();
  }
}
