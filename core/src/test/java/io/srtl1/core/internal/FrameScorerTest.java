package io.srtl1.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.FrameScorer.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrameScorerTest {
  @Test
  void anyPointFindsItsTargetButOnlyAtItsOwnRange() {
    List<Point> truth =
        List.of(point(10, 5, 1L), point(12, 5, 1L), point(-20, 9, 2L), point(40, 20, null));
    List<Point> found = List.of(point(10.3, 5.2, null), point(11.6, 5, null), point(-20, 15, null));

    Score score = new FrameScorer(new Scorer(1, 11)).score(truth, found, 2);

    assertThat(score.pd()).isEqualTo(1 / 3.0);
    assertThat(score.pfa()).isEqualTo(1 / 20.0);
    assertThat(score.rmseDeg()).isCloseTo(Math.sqrt((0.09 + 0.16) / 2), within(1e-9));
  }

  private static Point point(double angleDeg, double rangeM, Long targetId) {
    return new Point(new ScoredSource(angleDeg, 1), rangeM, targetId);
  }
}
