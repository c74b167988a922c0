package io.srtl1.tracking.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HungarianTest {
  @Test
  void itFindsWhatTryingEveryAssignmentFinds() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int columns = random.nextInt(6);
      double[][] gains = new double[random.nextInt(6)][];
      Arrays.setAll(gains, row -> random.ints(columns, -3, 6).asDoubleStream().toArray());

      int[] rows = Hungarian.best(gains, columns);

      double sum = 0;
      for (int column = 0; column < columns; column++) {
        sum += rows[column] == Hungarian.NONE ? 0 : gains[rows[column]][column];
      }
      assertThat(Arrays.stream(rows).filter(row -> row != Hungarian.NONE)).doesNotHaveDuplicates();
      assertThat(sum).isCloseTo(best(gains, 0, 0), within(1e-9));
    }
  }

  private static double best(double[][] gains, int row, int taken) {
    if (row == gains.length) {
      return 0;
    }
    double best = best(gains, row + 1, taken);
    for (int column = 0; column < gains[row].length; column++) {
      if ((taken >> column & 1) == 0) {
        best = Math.max(best, gains[row][column] + best(gains, row + 1, taken | 1 << column));
      }
    }
    return best;
  }
}
