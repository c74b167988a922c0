package io.srtl1.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScanGathererTest {
  private final ScanGatherer<String> gatherer = new ScanGatherer<>(cell -> 1);

  @Test
  void aFrameIsWholeWithItsLastCellWhateverTheOrderAndTheRepeats() {
    assertThat(gatherer.gather(cell("a", 0, 1, 2), 0, 99)).isEmpty();
    assertThat(gatherer.gather(cell("a", 1, 0, 2), 0, 99)).isEmpty();
    assertThat(gatherer.gather(cell("b", 0, 0, 2), 0, 99)).isEmpty();
    assertThat(gatherer.gather(cell("a", 0, 1, 2), 0, 99)).isEmpty();

    assertThat(gatherer.gather(cell("a", 0, 0, 2), 0, 99))
        .singleElement()
        .extracting(Scan::items)
        .isEqualTo(List.of("a 0 0", "a 0 1"));
    assertThat(gatherer.weight()).isEqualTo(2);
  }

  @Test
  void aRecordThatStandsAloneIsAScanAtOnce() {
    Scan<String> scan = gatherer.gather(cell("a", 0, 0, Cell.ALONE), 0, 99).get(0);

    assertThat(scan.lacksCells()).isFalse();
    assertThat(gatherer.weight()).isZero();
  }

  @Test
  void theOldestFrameIsGivenUpWhenTheRoomIsFull() {
    for (int frame = 0; frame < 3; frame++) {
      assertThat(gatherer.gather(cell("a", frame, 0, 2), 0, 3)).isEmpty();
    }

    assertThat(gatherer.gather(cell("a", 3, 0, 2), 0, 3))
        .singleElement()
        .matches(scan -> scan.lacksCells() && scan.first().sequence() == 0);
    assertThat(gatherer.gather(cell("a", 1, 1, 2), 0, 3).get(0).items()).hasSize(2);
  }

  @Test
  void anUncountedFrameLeadsToTheNextOnlyIfNoCellIsMissing() {
    Cell<String> next = cell("a", 1, 0, Cell.UNCOUNTED);
    ScanGatherer.Open<String> open = gatherer.add(cell("a", 0, 0, Cell.UNCOUNTED), 5);
    assertThat(open.leadsTo(next)).isFalse();

    gatherer.add(cell("a", 0, 1, Cell.UNCOUNTED), 7);

    assertThat(open.leadsTo(next)).isTrue();
    assertThat(open.isWhole()).isFalse();
    assertThat(List.of(open.openedAt(), open.heardAt())).containsExactly(5L, 7L);
  }

  private static Cell<String> cell(String sensor, long frame, int index, int count) {
    List<String> items = List.of(sensor + " " + frame + " " + index);
    return new Cell<>(
        sensor, Instant.ofEpochSecond(frame), 2 * frame + index, 0, frame, count, 1, items);
  }
}
