package io.srtl1.recordings.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class FramesTest {
  @Test
  void aFrameIsWholeWithItsLastCellWhateverTheOrderAndTheRepeats() {
    Frames frames = new Frames(100_000);

    assertThat(frames.add(cell(0, 1))).isEmpty();
    assertThat(frames.add(cell(1, 0))).isEmpty();
    assertThat(frames.add(cell(0, 1))).isEmpty();
    assertThat(frames.add(cell(0, 0))).containsExactly(cell(0, 0), cell(0, 1));
  }

  @Test
  void theOldestFrameIsGivenUpWhenTheRoomIsFull() {
    Frames frames = new Frames(3 * Footprint.bytes(cell(0, 0)));
    for (int frame = 0; frame < 4; frame++) {
      frames.add(cell(frame, 0));
    }

    assertThat(frames.add(cell(1, 1))).hasSize(2);
    assertThat(frames.add(cell(0, 1))).isEmpty();
  }

  private static Snapshot cell(long frame, int cell) {
    return Snapshot.newBuilder()
        .setSensorId("radar")
        .setSequence(2 * frame + cell)
        .setCapturedAt(Instant.ofEpochSecond(frame))
        .setIq(List.of(1f, 0f))
        .setFrame(frame)
        .setCellCount(2)
        .build();
  }
}
