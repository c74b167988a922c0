package io.srtl1.fmcw.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 64, 128})
  void eachColumnGetsItsDiscreteFourierTransform(int size) {
    Random random = new Random(size);
    int columns = 37;
    float[][] re = Rows.allocate(size, columns);
    float[][] im = Rows.allocate(size, columns);
    double[][] wantedRe = new double[size][columns];
    double[][] wantedIm = new double[size][columns];
    for (int n = 0; n < size; n++) {
      for (int c = 0; c < columns; c++) {
        re[n][c] = random.nextFloat();
        im[n][c] = random.nextFloat();
        for (int k = 0; k < size; k++) {
          double phase = -2 * Math.PI * k * n / size;
          wantedRe[k][c] += re[n][c] * Math.cos(phase) - im[n][c] * Math.sin(phase);
          wantedIm[k][c] += re[n][c] * Math.sin(phase) + im[n][c] * Math.cos(phase);
        }
      }
    }

    new Fft(size, Butterflies.best()).transform(re, im, columns);

    for (int k = 0; k < size; k++) {
      for (int c = 0; c < columns; c++) {
        assertThat(Math.hypot(re[k][c] - wantedRe[k][c], im[k][c] - wantedIm[k][c]))
            .isLessThan(1e-4);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 17, 100})
  void theTwinsGiveTheSameBits(int columns) {
    assertThat(Butterflies.best()).isInstanceOf(SimdButterflies.class);

    assertThat(transformNoise(new SimdButterflies(), columns))
        .isDeepEqualTo(transformNoise(new ScalarButterflies(), columns));
  }

  private static float[][] transformNoise(Butterflies twin, int columns) {
    Random random = new Random(columns);
    float[][] re = Rows.allocate(32, columns);
    float[][] im = Rows.allocate(32, columns);
    for (int n = 0; n < re.length; n++) {
      for (int c = 0; c < columns; c++) {
        re[n][c] = (float) random.nextGaussian();
        im[n][c] = (float) random.nextGaussian();
      }
    }
    new Fft(re.length, twin).transform(re, im, columns);
    return Stream.concat(Arrays.stream(re), Arrays.stream(im))
        .map(row -> Arrays.copyOf(row, columns))
        .toArray(float[][]::new);
  }
}
