package io.srtl1.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MismatchTest {
  private static final Antenna LONG = line(IntStream.range(0, 400).asDoubleStream().toArray());

  @Test
  void taperAndCurvatureFollowThePlacesAndTheWiring() {
    AntennaArray array =
        AntennaArray.builder("uneven").positions(0, 1, 2, 4).channelMap(3, 2, 1, 0).build();
    Antenna real =
        new Mismatch(0, 0, 4, 12, 0, 4).on(new TabulatedAntenna(array), new SeededRandom(1));

    assertThat(real.array()).isSameAs(array);
    assertThat(gainsDb(real)).containsExactly(new double[] {-4, 0, -1, -4}, within(1e-9));
    assertThat(phasesDeg(real)).containsExactly(new double[] {12, 0, 3, 12}, within(1e-9));
  }

  @Test
  void independentErrorsHaveTheStatedDeviationsAndTheirSumIsTheModelError() {
    MismatchedAntenna real = new Mismatch(0.3, 3, 0, 0, 0, 4).on(LONG, new SeededRandom(1));

    assertThat(rms(gainsDb(real))).isCloseTo(0.3, withinPercentage(10));
    assertThat(rms(phasesDeg(real))).isCloseTo(3, withinPercentage(10));
    // (0.3 / 8.686)^2 + (3 pi / 180)^2 = 0.00393
    assertThat(real.modelErrorDb()).isCloseTo(-24.05, within(0.6));
  }

  @Test
  void aGroupSharesItsStep() {
    double[] phases = phasesDeg(new Mismatch(0, 0, 0, 0, 5, 4).on(LONG, new SeededRandom(1)));

    for (int m = 1; m < phases.length; m++) {
      assertThat(Math.abs(phases[m] - phases[m - 1]) < 1e-9).isEqualTo(m % 4 != 0);
    }
    assertThat(rms(phases)).isCloseTo(5, withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-40, -10})
  void scaledErrorsLeaveThatShareOfAWaveUnexplained(double errorDb) {
    Antenna told = line(0, 1, 2, 3, 5, 8, 9, 11);
    Antenna real =
        new Mismatch(0.1, 1, 0.5, 3, 1, 4).on(told, new SeededRandom(2)).scaledTo(errorDb);

    ComplexVector wave = real.steering(23);
    double explained = told.steering(23).squaredOverlap(wave) / wave.energy() / 8;
    assertThat(10 * Math.log10(1 - explained)).isCloseTo(errorDb, within(0.01));
  }

  private static Antenna line(double... positions) {
    return new TabulatedAntenna(
        AntennaArray.builder("line").positions(positions).anglesDeg(-30, 0, 30).build());
  }

  private static double[] gainsDb(Antenna antenna) {
    ComplexVector ahead = antenna.steering(0);
    return IntStream.range(0, ahead.length())
        .mapToDouble(c -> 10 * Math.log10(ahead.power(c)))
        .toArray();
  }

  private static double[] phasesDeg(Antenna antenna) {
    ComplexVector ahead = antenna.steering(0);
    return IntStream.range(0, ahead.length())
        .mapToDouble(c -> Math.toDegrees(Math.atan2(ahead.im()[c], ahead.re()[c])))
        .toArray();
  }

  private static double rms(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElseThrow());
  }
}
