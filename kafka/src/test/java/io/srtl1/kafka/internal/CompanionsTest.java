package io.srtl1.kafka.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompanionsTest {
  private final Companions<Integer, String> pairing = new Companions<>();

  @Test
  void pairsInEitherOrderAndDropsARedelivery() {
    assertThat(pairing.companion(1, "early")).isEmpty();
    assertThat(pairing.snapshot(2)).isEmpty();
    assertThat(pairing.snapshot(1)).contains("early");
    assertThat(pairing.isWaiting()).isTrue();
    assertThat(pairing.companion(2, "late")).contains("late");
    assertThat(pairing.companion(2, "again")).isEmpty();
    assertThat(pairing.isWaiting()).isFalse();
    assertThat(pairing.pairs()).isEqualTo(2);
  }

  @Test
  void aRepeatedSnapshotGetsACompanionEachTime() {
    pairing.snapshot(1);
    pairing.snapshot(1);

    assertThat(pairing.companion(1, "first")).isPresent();
    assertThat(pairing.companion(1, "second")).isPresent();
  }

  @Test
  void forgetsTheOldest() {
    IntStream.rangeClosed(0, Companions.MOST_WAITING).forEach(pairing::snapshot);
    IntStream.rangeClosed(0, Companions.MOST_EARLY)
        .forEach(i -> pairing.companion(-1 - i, "early"));

    assertThat(pairing.snapshot(-2)).isPresent();
    assertThat(pairing.companion(1, "kept")).isPresent();
    assertThat(pairing.companion(0, "forgotten")).isEmpty();
    assertThat(pairing.snapshot(-1)).isEmpty();
  }
}
