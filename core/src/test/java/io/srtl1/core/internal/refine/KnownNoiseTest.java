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
import org.junit.jupiter.api.Test;

class KnownNoiseTest {
  private final SourceTest test = new KnownNoise(terms(0.01, 100), 0.1, false);

  @Test
  void aSourceMustLowerTheMisfitByTheSameAmountWhateverIsLeft() {
    for (double misfit : new double[] {0, 5, 80}) {
      assertThat(test.equivalent(misfit, 1, 0) - misfit)
          .isCloseTo(0.1 * THRESHOLDS.fall(1), within(1e-12));
      assertThat(test.equivalent(misfit, 2, 1) - misfit)
          .isCloseTo(0.1 * THRESHOLDS.fall(2) + 1, within(1e-12));
    }
  }

  @Test
  void noisePassesAsOftenAsTheSettingSays() {
    assertThat(falseAlarms(new KnownNoise(terms(0, 16), 1, false)))
        .isCloseTo(FALSE_ALARM, within(0.003));
  }

  @Test
  void aFitThatLeavesTooMuchMakesItStricterByAtMostATenthOfTheEnergy() {
    SourceTest stricter = test.tightenedFor(5, 2).orElseThrow();

    assertThat(stricter.equivalent(5, 2, 1) - test.equivalent(5, 2, 1)).isStrictlyBetween(0., 10.);
    assertThat(stricter.equivalent(80, 2, 1) - test.equivalent(80, 2, 1))
        .isCloseTo(10, within(1e-9));
    assertThat(stricter.equivalent(5, 1, 0)).isEqualTo(test.equivalent(5, 1, 0));
  }

  @Test
  void itStaysAsItIsForAGoodFitALoneSourceOrAnExactModel() {
    assertThat(test.tightenedFor(2, 2)).isEmpty();
    assertThat(test.tightenedFor(5, 1)).isEmpty();
    assertThat(new KnownNoise(terms(0, 100), 0.1, false).tightenedFor(5, 2)).isEmpty();
  }

  @Test
  void unexplainedEnergyLoosensItUnlessTheSnapshotWasChosenForItsEnergy() {
    Scenes scenes = new Scenes(ARRAY, 1);
    AngleFit crowd = fit(input(scenes.snapshot(0.1, -50, -30, -10, 10, 30, 50)), 10);
    AngleFit lone = fit(input(scenes.snapshot(0.1, 10)), 10);

    assertThat(test.loosenedFor(crowd).orElseThrow().fall(1)).isLessThan(test.fall(1) / 2);
    assertThat(test.loosenedFor(lone)).isEmpty();
    assertThat(new KnownNoise(terms(0.01, 100), 0.1, true).loosenedFor(crowd)).isEmpty();
  }

  @Test
  void withTheRatioASourceMustPassBothRules() {
    SourceTest both = test.withRatio().orElseThrow();

    assertThat(both.equivalent(80, 1, 0)).isEqualTo(80 * THRESHOLDS.ratio(1));
    assertThat(both.equivalent(0.01, 1, 0)).isEqualTo(test.equivalent(0.01, 1, 0));
  }
}
