package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SkippedSequencesTest {
  private final SkippedSequences gaps = new SkippedSequences();

  @Test
  void eachSensorIsFollowedApart() {
    assertThat(missing("a", "a", 1) + missing("b", "b", 70) + missing("a", "a", 4)).isEqualTo(2);
  }

  @Test
  void aRepeatOrANewNumberingIsNoLoss() {
    assertThat(missing("a", "a", 7, 7, 0, 1, Long.MAX_VALUE, -5, Long.MIN_VALUE, 0)).isZero();
  }

  @Test
  void aSensorThatMayBeSpreadOverPartitionsIsNotFollowed() {
    assertThat(missing(null, "a", 0, 6, 12) + missing("a-3", "a", 18, 24)).isZero();
  }

  @Test
  void theQuietestSensorIsForgotten() {
    missing("quiet", "quiet", 0);
    for (int n = 0; n < SkippedSequences.SENSORS; n++) {
      missing("busy", "busy", n);
      missing("s" + n, "s" + n, 0);
    }

    assertThat(missing("quiet", "quiet", 10)).isZero();
    assertThat(missing("busy", "busy", SkippedSequences.SENSORS + 3)).isEqualTo(3);
  }

  private long missing(String key, String sensor, long... sequences) {
    return LongStream.of(sequences)
        .mapToObj(
            n -> new Snapshot(sensor, n, Instant.EPOCH, List.of(), null, null, null, null, null))
        .mapToLong(next -> gaps.missingBefore(key == null ? null : key.getBytes(UTF_8), next))
        .sum();
  }
}
