package io.srtl1.fmcw.internal.cfar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RanksTest {
  @ParameterizedTest
  @CsvSource({"1, 9", "2, 9", "128, 1", "128, 3", "129, 1000000"})
  void eachRankIsThatOfTheSortedValues(int count, int distinct) {
    Random random = new Random(count);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextInt(distinct) * 1e30f;
    }
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    Ranks ranks = new Ranks(count);

    for (int index = 0; index < count; index++) {
      assertThat(ranks.select(values, count, index)).isEqualTo(sorted[index]);
    }
  }
}
