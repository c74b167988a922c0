package io.srtl1.kafka.internal;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayPacerTest {
  @Test
  void keepsTheIntervalsAtAnyMultiple() {
    assertThat(due(ReplayPacer.original(1), 100, 102, 108)).containsExactly(0, 2, 8);
    assertThat(due(ReplayPacer.original(4), 100, 102, 108)).containsExactly(0, 0.5, 2);
    assertThat(due(ReplayPacer.original(Double.POSITIVE_INFINITY), 100, 102)).containsExactly(0, 0);
    assertThat(due(ReplayPacer.steady(2), 100, 100, 900)).containsExactly(0, 0.5, 1);
  }

  @Test
  void aLoopStartsOneIntervalAfterTheEnd() {
    ReplayPacer pace = ReplayPacer.original(1);
    due(pace, 100, 102, 104);
    pace.rewind();

    assertThat(due(pace, 100, 102)).containsExactly(6, 8);
  }

  @Test
  void disorderAddsNoTimeAndARestartKeepsThePace() {
    assertThat(due(ReplayPacer.original(1), 100, 102, 101, 103)).containsExactly(0, 2, 2, 3);
    assertThat(due(ReplayPacer.original(1), 100, 102, 5, 8)).containsExactly(0, 2, 2, 5);
  }

  @Test
  void sensorsWhoseClocksDisagreeCauseNoSilence() {
    ReplayPacer pace = ReplayPacer.original(1);

    assertThat(
            List.of(entry("a", 0), entry("b", 3600), entry("a", 1), entry("b", 3601)).stream()
                .map(at -> pace.dueSeconds(at.getKey(), Instant.ofEpochSecond(at.getValue()))))
        .containsExactly(0.0, 0.0, 1.0, 1.0);
  }

  @Test
  void aStopEndsALongWait() {
    ReplayPacer pace = ReplayPacer.original(1);

    assertThat(pace.await("a", Instant.EPOCH, () -> false)).isTrue();
    assertThat(pace.await("a", Instant.ofEpochSecond(1_000_000), () -> true)).isFalse();
  }

  private static double[] due(ReplayPacer pace, long... seconds) {
    return Arrays.stream(seconds)
        .mapToDouble(second -> pace.dueSeconds("a", Instant.ofEpochSecond(second)))
        .toArray();
  }
}
