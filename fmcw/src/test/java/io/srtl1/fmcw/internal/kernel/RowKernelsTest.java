package io.srtl1.fmcw.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.fmcw.internal.kernel.RowKernels.Twiddle;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowKernelsTest {
  private static final List<RowKernels> TWINS =
      List.of(new SimdRowKernels(), new ScalarRowKernels());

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

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 17, 100})
  void theTwinsLastStageGivesTheSamePower(int columns) {
    assertThat(power(new SimdRowKernels(), columns))
        .isDeepEqualTo(power(new ScalarRowKernels(), columns));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 17, 100})
  void theWindowWeighsEachColumnAndFindsTheLargestValue(int columns) {
    for (RowKernels twin : TWINS) {
      float[][] before = noise(3, columns, 1);
      float[][] rows = noise(3, columns, 1);
      rows[1][columns - 1] = -9;

      assertThat(twin.window(rows[0], rows[1], columns, rows[2], 0.5f)).isEqualTo(9);

      assertThat(rows[1][columns - 1]).isEqualTo(-9 * (rows[2][columns - 1] * 0.5f));
      for (int i = 0; i < columns; i++) {
        assertThat(rows[0][i]).isEqualTo(before[0][i] * (rows[2][i] * 0.5f));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 5", "8, 0, 3", "8, 0, 20", "16, 3, 9", "16, 13, 13", "12, 8, 16", "8, 16, 16"})
  void transpose(int rows, int first, int count) {
    float[][] from = noise(rows, first + count, 1);
    for (RowKernels twin : TWINS) {
      float[][] to = RowLoops.allocate(count, 2 * rows);

      twin.transpose(from, first, count, to, rows);

      float[][] expected = RowLoops.allocate(count, 2 * rows);
      for (int i = 0; i < rows * count; i++) {
        expected[i / rows][rows + i % rows] = from[i % rows][first + i / rows];
      }
      assertThat(to).isDeepEqualTo(expected);
    }
  }

  private static float[][] power(RowKernels twin, int columns) {
    float[][] sums = noise(8, columns, 3);
    twin.addPowerOfRadix4(noise(8, columns, 1), noise(8, columns, 2), columns, 4, sums);
    return sums;
  }

  private static float[][] noise(int rows, int columns, int seed) {
    Random random = new Random(seed);
    float[][] noise = RowLoops.allocate(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      noise[i / columns][i % columns] = (float) random.nextGaussian();
    }
    return noise;
  }

  private static float[][] radix4(RowKernels twin, int columns) {
    float[][] re = noise(8, columns, 1);
    float[][] im = noise(8, columns, 2);
    twin.radix4(re, im, columns, 1, 2, new Twiddle(0.6f, -0.8f, -0.28f, -0.96f));
    return Stream.concat(Arrays.stream(re), Arrays.stream(im))
        .map(row -> Arrays.copyOf(row, columns))
        .toArray(float[][]::new);
  }
}
