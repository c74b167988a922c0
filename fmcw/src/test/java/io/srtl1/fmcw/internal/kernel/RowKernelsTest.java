package io.srtl1.fmcw.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.fmcw.internal.kernel.RowKernels.Twiddle;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowKernelsTest {
  @Test
  void theSimdTwinIsChosen() {
    assertThat(RowKernels.best()).isInstanceOf(SimdRowKernels.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 17, 100})
  void theTwinsButterfliesGiveTheSameBits(int columns) {
    assertThat(radix4(new SimdRowKernels(), columns))
        .isDeepEqualTo(radix4(new ScalarRowKernels(), columns));
  }

  @ParameterizedTest
  @CsvSource({"1, 16", "7, 12", "8, 14", "9, 16", "1001, 12", "1001, 16"})
  void theTwinsSplitPairsAlike(int count, int bits) {
    long[] words = new Random(count).longs(count).toArray();
    float[][] simd = new float[2][2 * count];
    float[][] scalar = new float[2][2 * count];

    new SimdRowKernels().splitPairs(words, bits, simd[0], simd[1]);
    new ScalarRowKernels().splitPairs(words, bits, scalar[0], scalar[1]);

    assertThat(simd).isDeepEqualTo(scalar);
  }

  private static float[][] radix4(RowKernels twin, int columns) {
    Random random = new Random(columns);
    float[][] re = Rows.allocate(8, columns);
    float[][] im = Rows.allocate(8, columns);
    for (int n = 0; n < re.length; n++) {
      for (int c = 0; c < columns; c++) {
        re[n][c] = (float) random.nextGaussian();
        im[n][c] = (float) random.nextGaussian();
      }
    }
    twin.radix4(re, im, columns, 1, 2, new Twiddle(0.6f, -0.8f, -0.28f, -0.96f));
    return Stream.concat(Arrays.stream(re), Arrays.stream(im))
        .map(row -> Arrays.copyOf(row, columns))
        .toArray(float[][]::new);
  }
}
