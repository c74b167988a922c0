package io.srtl1.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScorerTest {
  private final Scorer scorer = new Scorer(1, 12);

  @Test
  void aDetectionMustBeNearEnoughAndStrongEnough() {
    List<Bearing> truth = List.of(at(0, 1));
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

  private static Bearing at(double angleDeg, double amplitude) {
    return new Bearing(angleDeg, amplitude);
  }
}
