package io.srtl1.fmcw.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.fmcw.internal.kernel.RowLoops;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 64, 128})
  void eachColumnGetsItsDiscreteFourierTransform(int size) {
    Random random = new Random(size);
    int columns = 37;
    float[][] re = RowLoops.allocate(size, columns);
    float[][] im = RowLoops.allocate(size, columns);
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

    new Fft(size).transform(re, im, columns);

    for (int k = 0; k < size; k++) {
      for (int c = 0; c < columns; c++) {
        assertThat(Math.hypot(re[k][c] - wantedRe[k][c], im[k][c] - wantedIm[k][c]))
            .isLessThan(1e-4);
      }
    }
  }
}
