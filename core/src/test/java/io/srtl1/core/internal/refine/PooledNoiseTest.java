package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Fits.FALSE_ALARM;
import static io.srtl1.core.internal.refine.Fits.THRESHOLDS;
import static io.srtl1.core.internal.refine.Fits.terms;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PooledNoiseTest {
  private final SourceTest test = new PooledNoise(terms(0.01, 100), 0.1, 2);

  @Test
  void oneSourceForEachColumnFacesTheNoiseAlone() {
    assertThat(test.equivalent(50, 1, 0)).isEqualTo(50 + 0.1 * THRESHOLDS.fall(1));
    assertThat(test.equivalent(50, 2, 1)).isEqualTo(50 + 0.1 * THRESHOLDS.fall(2) + 1);
  }

  @Test
  void aFurtherSourceFacesTheRatioOrTheNoiseWhicheverIsStricter() {
    assertThat(test.equivalent(50, 3, 2)).isEqualTo(50 * THRESHOLDS.ratio(3) + 1);
    assertThat(test.equivalent(0, 3, 2)).isEqualTo(0.1 * THRESHOLDS.fall(3) + 1);
  }

  @Test
  void aNoiseThatWasMeasuredFromFewSamplesAsksMore() {
    Thresholds few = new Thresholds(Fits.TABLES, FALSE_ALARM, new Thresholds.Shape(1, 20));

    assertThat(few.fall(1)).isGreaterThan(1.1 * THRESHOLDS.fall(1));
  }

  @Test
  void onlyAMisfitWellOverTheNoiseMayHoldASource() {
    assertThat(test.noiseOr(0.3)).isEqualTo(0.1);
    assertThat(test.mayHoldASource(2, 13)).isFalse();
    assertThat(test.mayHoldASource(5, 13)).isTrue();
  }
}
