package io.srtl1.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.simulator.internal.model.Matern;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;

class ImperfectAntennaTest {
  private static final double STEP = 180.0 / 256;

  /** Stored recordings and events name this fingerprint, so it may never change. */
  @Test
  void theBuiltInArrayIsPinned() {
    AntennaArray array = ImperfectAntenna.BUILT_IN.array();
    assertThat(array.name()).isEqualTo("built-in");
    assertThat(array.fingerprint()).isEqualTo("4ac530a524106413");
    assertThat(new Dictionary(array).coherence()).isCloseTo(0.9986, within(5e-5));
  }

  @Test
  void everySeedKeepsTheApertureAndGivesAnotherArray() {
    var arrays =
        IntStream.range(0, 20)
            .mapToObj(seed -> new ArrayModel(seed, 8, 20, 16, 5, 0.3, 30, 0.1, 0.1))
            .map(model -> new ImperfectAntenna(model).array())
            .toList();
    for (AntennaArray array : arrays) {
      double[] positions = array.positions().orElseThrow();
      assertThat(positions)
          .hasSize(8)
          .startsWith(0)
          .endsWith(19)
          .isSorted()
          .doesNotHaveDuplicates();
    }
    assertThat(arrays).map(AntennaArray::name).doesNotHaveDuplicates();
    assertThat(arrays).map(AntennaArray::fingerprint).doesNotHaveDuplicates();
  }

  @Test
  void withNoErrorsItIsTheIdealLineOffTheGridToo() {
    Antenna perfect = antenna(0, 0, 0);
    for (int m = 0; m < 30; m++) {
      assertThat(error(perfect, m, 23.456).minus(new Complex_F64(1, 0)).getMagnitude())
          .isLessThan(1e-12);
    }
  }

  @Test
  void eachElementsErrorsSpanTheirWholeRange() {
    Antenna uncoupled = antenna(0.3, 30, 0);
    for (int m = 0; m < 30; m++) {
      DoubleSummaryStatistics gain = new DoubleSummaryStatistics();
      DoubleSummaryStatistics phase = new DoubleSummaryStatistics();
      for (double angle : uncoupled.array().anglesDeg()) {
        Complex_F64 error = error(uncoupled, m, angle);
        gain.accept(error.getMagnitude());
        phase.accept(Math.toDegrees(Math.atan2(error.imaginary, error.real)));
      }
      assertThat(new double[] {gain.getMin(), gain.getMax(), phase.getMin(), phase.getMax()})
          .containsExactly(new double[] {0.7, 1.3, -30, 30}, within(1e-9));
    }
  }

  @Test
  void errorsAreLinearBetweenGridAnglesAndConstantPastTheLast() {
    Antenna uncoupled = antenna(0.3, 30, 0);
    double between = 0.75 * error(uncoupled, 5, 0).real + 0.25 * error(uncoupled, 5, STEP).real;
    assertThat(error(uncoupled, 5, STEP / 4).real).isCloseTo(between, within(1e-12));
    assertThat(error(uncoupled, 5, 90).real)
        .isCloseTo(error(uncoupled, 5, 90 - STEP).real, within(1e-12));
  }

  /** At broadside, element m reads 1 + gamma(m - 1) + gamma(m), which gives each gamma in turn. */
  @Test
  void couplingIsSymmetricAndFallsWithDistance() {
    Antenna coupled = antenna(0, 0, 0.1);
    double[] positions = coupled.array().positions().orElseThrow();
    Complex_F64 gamma = new Complex_F64();
    for (int m = 0; m < 30; m++) {
      gamma = error(coupled, m, 0).minus(new Complex_F64(1, 0)).minus(gamma);
      double mean = m == 29 ? 0 : 0.1 / (positions[m + 1] - positions[m]);
      assertThat(gamma.getMagnitude()).isCloseTo(mean, within(Math.sqrt(3) * 0.1 * mean + 1e-12));
    }
  }

  @Test
  void curvesHaveTheMaternCovariance() {
    double[] curve = Matern.draw(400_000, STEP / 5, new SeededRandom(1));
    for (int lag : new int[] {0, 1, 4, 7, 15, 40}) {
      double h = Math.sqrt(3) * lag * STEP / 5;
      double covariance =
          IntStream.range(lag, curve.length).mapToDouble(n -> curve[n] * curve[n - lag]).sum();
      assertThat(covariance / curve.length).isCloseTo((1 + h) * Math.exp(-h), within(0.025));
    }
  }

  @Test
  void theEndsOfEveryRangeWorkAndWhatLiesPastThemIsNamed() {
    var smooth = new ArrayModel(1, 2, 2, 8192, 360, 0.99, 180, 1, 0.577);
    var rough = new ArrayModel(1, 2, 4096, 4, 0.01, 0, 0, 0, 0);
    assertThat(new ImperfectAntenna(smooth).array().anglesDeg()).hasSize(8192);
    assertThat(new ImperfectAntenna(rough).array().positions().orElseThrow())
        .containsExactly(0, 4095);
    assertThatThrownBy(() -> new ArrayModel(1, 30, 29, 256, 5, 0.3, 30, 0.1, 0.1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("The number of slots must be from 30 to 4096, not 29.");
    assertThatThrownBy(() -> antenna(Double.NaN, 0, 0)).hasMessageContaining("gain error");
  }

  private static Antenna antenna(double gainError, double phaseErrorDeg, double coupling) {
    return new ImperfectAntenna(
        new ArrayModel(3, 30, 60, 256, 5, gainError, phaseErrorDeg, coupling, 0.1));
  }

  /** An element's response over the ideal one. */
  private static Complex_F64 error(Antenna antenna, int m, double angleDeg) {
    ComplexVector steering = antenna.steering(angleDeg);
    double position = antenna.array().positions().orElseThrow()[m];
    double phase = -Math.PI * position * Math.sin(Math.toRadians(angleDeg));
    return new Complex_F64(steering.re()[m], steering.im()[m])
        .divide(new Complex_F64(Math.cos(phase), Math.sin(phase)));
  }
}
