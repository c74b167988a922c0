package io.srtl1.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CramerRaoTest {
  private static final int M = 12;
  private static final double AMPLITUDE = 0.5;
  private static final double NOISE = 0.01;

  /** One tone in noise: its frequency has variance 6 / (SNR M (M^2 - 1)). */
  @ParameterizedTest
  @ValueSource(doubles = {0, -35, 80})
  void oneSourceOnAUniformLineHasTheClosedForm(double angleDeg) {
    double frequencyStd = Math.sqrt(6 * NOISE / (AMPLITUDE * AMPLITUDE * M * (M * M - 1)));
    double expected = Math.toDegrees(frequencyStd / (Math.PI * Math.cos(Math.toRadians(angleDeg))));
    assertThat(bounds(angleDeg)[0]).isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void aNeighbourRaisesTheBoundTheMoreTheNearerItIs() {
    double alone = bounds(0)[0];
    assertThat(bounds(0, 50)[0]).isBetween(alone, 1.1 * alone);
    assertThat(bounds(0, 2)[0]).isGreaterThan(5 * alone);
  }

  @Test
  void moreUnknownsThanSamplesHaveNoBound() {
    assertThat(bounds(-60, -45, -30, -15, 0, 15, 30, 45, 60))
        .containsOnly(Double.POSITIVE_INFINITY);
    assertThat(bounds()).isEmpty();
  }

  private static double[] bounds(double... anglesDeg) {
    return CramerRao.angleStdDeg(
        Collections.nCopies(anglesDeg.length, CramerRaoTest::wave), anglesDeg, NOISE);
  }

  private static ComplexVector wave(double angleDeg) {
    ComplexVector wave = new ComplexVector(M);
    for (int m = 0; m < M; m++) {
      double phase = -Math.PI * m * Math.sin(Math.toRadians(angleDeg));
      wave.set(m, AMPLITUDE * Math.cos(phase), AMPLITUDE * Math.sin(phase));
    }
    return wave;
  }
}
