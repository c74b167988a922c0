package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Fits.ARRAY;
import static io.srtl1.core.internal.refine.Fits.FALSE_ALARM;
import static io.srtl1.core.internal.refine.Fits.THRESHOLDS;
import static io.srtl1.core.internal.refine.Fits.falseAlarms;
import static io.srtl1.core.internal.refine.Fits.fit;
import static io.srtl1.core.internal.refine.Fits.input;
import static io.srtl1.core.internal.refine.Fits.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.Scenes;
import io.srtl1.core.internal.detect.SolverInput;
import org.junit.jupiter.api.Test;

class UnknownNoiseTest {
  private final SourceTest test = new UnknownNoise(terms(0.01, 100));

  @Test
  void aSourceMustLowerTheMisfitByTheRatioAndFromTheSecondOnByTheModelError() {
    assertThat(test.equivalent(5, 1, 0)).isEqualTo(5 * THRESHOLDS.ratio(1));
    assertThat(test.equivalent(5, 2, 1)).isEqualTo(5 * THRESHOLDS.ratio(2) + 1);
  }

  @Test
  void addingSourcesUndoesDroppingThem() {
    assertThat(test.equivalent(test.equivalent(5, 6, 0), 0, 6)).isCloseTo(5, within(1e-9));
  }

  @Test
  void noisePassesAsOftenAsTheSettingSays() {
    assertThat(falseAlarms(test)).isCloseTo(FALSE_ALARM, within(0.003));
  }

  @Test
  void theNoiseIsWhatTheFitLeaves() {
    assertThat(test.noiseOr(0.3)).isEqualTo(0.3);
    assertThat(test.mayHoldASource(1e-9, 10)).isTrue();
    assertThat(test.tightenedFor(50, 2)).isEmpty();
  }

  @Test
  void whatALoneSourceLeavesIsNoSignOfAnother() {
    SolverInput three = input(new Scenes(ARRAY, 1).snapshot(1e-4, -30, 0, 30));

    assertThat(test.leavesASource(fit(three, -30))).isFalse();
    assertThat(test.leavesASource(fit(three, -30, 0))).isTrue();
    assertThat(test.leavesASource(fit(three, -30, 0, 30))).isFalse();
  }
}
