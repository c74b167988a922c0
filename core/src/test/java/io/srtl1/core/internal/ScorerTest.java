package io.srtl1.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScorerTest {
  private final Scorer scorer = new Scorer(1, 12);

  @Test
  void aDetectionMustBeNearEnoughAndStrongEnough() {
    List<ScoredSource> truth = List.of(at(0, 1));
    assertThat(scorer.score(truth, List.of(at(1, 0.1))).pd()).isEqualTo(1);
    assertThat(scorer.score(truth, List.of(at(1.001, 1))).pd()).isZero();
    assertThat(scorer.score(truth, List.of(at(0, 0.099))).pd()).isZero();
  }

  @Test
  void theNearestCountsAndTheRestAreFalseAlarmsUnlessFaint() {
    Score score =
        scorer.score(
            List.of(at(0, 1), at(30, 1)),
            List.of(at(0.9, 1), at(-0.25, 0.2), at(50, 0.006), at(60, 0.005)));
    assertThat(score.pd()).isEqualTo(0.5);
    assertThat(score.pfa()).isEqualTo(2.0 / (12 - 2));
    assertThat(score.rmseDeg()).isEqualTo(0.25);
  }

  @Test
  void aDetectionServesOneSource() {
    assertThat(scorer.score(List.of(at(0, 1), at(0.5, 1)), List.of(at(0.3, 2))).pd())
        .isEqualTo(0.5);
  }

  @Test
  void aFullCircleHasNoSeam() {
    assertThat(scorer.score(List.of(at(359.75, 1)), List.of(at(0.25, 1))).rmseDeg()).isEqualTo(0.5);
  }

  @Test
  void eachFigureIsAMeanOverTheSnapshotsThatDefineIt() {
    Score empty = scorer.score(List.of(), List.of(at(5, 1)));
    assertThat(empty.pd()).isNaN();
    assertThat(empty.rmseDeg()).isNaN();

    Score total =
        Score.NONE
            .plus(empty)
            .plus(scorer.score(List.of(at(0, 1)), List.of()))
            .plus(scorer.score(List.of(at(0, 1)), List.of(at(0.1, 1))))
            .plus(scorer.score(List.of(at(0, 1), at(9, 1)), List.of(at(0.7, 1), at(9.7, 1))));
    assertThat(total.snapshots()).isEqualTo(4);
    assertThat(total.pd()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(total.pfa()).isCloseTo(1.0 / 12 / 4, within(1e-12));
    assertThat(total.rmseDeg()).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void thePapersGridGivesThePapersScorer() {
    AntennaArray line = AntennaArray.builder("line").positions(0, 1, 2).build();
    assertThat(Scorer.of(line)).isEqualTo(Scorer.PAPER);
  }

  @Test
  void distanceIsOnTheSphereOnlyIfBothHaveAnElevation() {
    assertThat(new ScoredSource(0, 80.0, 1).distanceDeg(new ScoredSource(180, 80.0, 1)))
        .isCloseTo(20, within(1e-9));
    assertThat(new ScoredSource(12.3, 45.6, 1).distanceDeg(new ScoredSource(12.3, 45.6, 1)))
        .isZero();
    assertThat(new ScoredSource(10, 80.0, 1).distanceDeg(at(13, 1))).isEqualTo(3);
  }

  @Test
  void eachAxisOfAGridWithElevationsHasItsOwnTolerance() {
    Scorer planar =
        Scorer.of(
            AntennaArray.builder("corner")
                .coordinates(
                    new double[] {0, 0, 0}, new double[] {30, 0, 0}, new double[] {0, 0, 1})
                .anglesDeg(-4, -2, 0, 2, 4)
                .elevationsDeg(-10, 0, 10)
                .build());
    List<ScoredSource> truth = List.of(new ScoredSource(0, 0.0, 1));

    assertThat(planar).isEqualTo(new Scorer(2, 10, 6, 1));
    assertThat(planar.score(truth, List.of(new ScoredSource(0, 9.0, 1))).rmseDeg())
        .isCloseTo(9, within(1e-9));
    assertThat(planar.score(truth, List.of(new ScoredSource(0, 11.0, 1))).pd()).isZero();
    assertThat(planar.score(truth, List.of(new ScoredSource(3, 0.0, 1))).pd()).isZero();
  }

  @Test
  void aRingsToleranceFollowsItsBeamAndNotItsFineGrid() {
    double[][] diamond = {{-10, 0, 0}, {0, 10, 0}, {10, 0, 0}, {0, -10, 0}};

    assertThat(Scorer.of(AntennaArray.builder("ring").coordinates(diamond).build()).toleranceDeg())
        .isCloseTo(2.865, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.001, 0.37, 1, 4096})
  void falseAlarmsDoNotDependOnUnits(double gain) {
    FullScale scale = new FullScale();
    List<ScoredSource> strays = List.of(at(50, 0.006 * gain), at(60, 0.004 * gain));
    scale.next("another", List.of(at(0, 3)), 1);

    List<Long> alarms =
        Stream.of(
                List.<ScoredSource>of(),
                List.of(at(0, gain)),
                List.of(at(0, 0.06 * gain)),
                List.<ScoredSource>of(),
                List.of(at(0, 0.04 * gain)))
            .map(
                truth ->
                    scorer.score(truth, strays, scale.next("a", truth, 0.01 * gain * gain)).pfa()
                        * (12 - truth.size()))
            .map(Math::round)
            .toList();

    assertThat(alarms).containsExactly(1L, 1L, 1L, 1L, 2L);
  }

  private static ScoredSource at(double angleDeg, double amplitude) {
    return new ScoredSource(angleDeg, amplitude);
  }
}
