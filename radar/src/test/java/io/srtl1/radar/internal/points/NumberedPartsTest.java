package io.srtl1.radar.internal.points;

import static io.srtl1.radar.internal.support.Clouds.REPLAY;
import static io.srtl1.radar.internal.support.Clouds.replayEntry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.radar.internal.PointInput;
import io.srtl1.radar.internal.support.Clouds;
import io.srtl1.radar.internal.support.DemoFrames;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NumberedPartsTest {
  private final Clouds clouds = new Clouds();
  @TempDir Path folder;

  @Test
  void partsAreJoinedByTheirNumbersFromAnyOfThemOrTheirFolder() throws IOException {
    for (int part : new int[] {10, 2, 1}) {
      replay(part, replayEntry(2 * part), replayEntry(2 * part + 1));
    }

    for (Path given : List.of(folder, folder.resolve("replay_2.json"))) {
      assertThat(PointInput.fits(given, null)).isTrue();
      assertThat(frames(given)).containsExactly(2L, 3L, 4L, 5L, 20L, 21L);
    }
    PointCloud first = clouds.read(folder, null).get(0);
    assertThat(first.getCapturedAt()).isEqualTo("2023-11-14T22:13:20.110250Z");
    assertThat(first.getPoints()).containsExactly(new CloudPoint(1f, 2f, 0.5f, -0.25f, 20f));
    assertThat(clouds.notices()).contains("3 parts numbered 1 to 10, with 7 missing", "ratios");
  }

  @Test
  void aFrameMayLieInTwoPartsOfAStream() throws IOException {
    byte[] bytes = DemoFrames.join(DemoFrames.sdk3(1, 1, 2, 3, 4), DemoFrames.sdk3(2, 1, 2, 3, 4));
    Files.write(folder.resolve("pHistBytes_9.bin"), Arrays.copyOf(bytes, 150));
    Files.write(folder.resolve("pHistBytes_10.bin"), Arrays.copyOfRange(bytes, 150, bytes.length));

    assertThat(frames(folder)).containsExactly(1L, 2L);
  }

  @Test
  void partsThatRepeatTheEarlierOnesGiveEachFrameOnce() throws IOException {
    replay(1, replayEntry(1));
    replay(2, replayEntry(1), replayEntry(2));
    replay(3, replayEntry(1), replayEntry(2), replayEntry(3));

    assertThat(frames(folder)).containsExactly(1L, 2L, 3L);
  }

  @Test
  void damageCostsOnlyTheFramesThatItTouches() throws IOException {
    String empty = "{\"frameData\": {\"error\": 0, \"frameNum\": 4}, \"timestamp\": 1700000000300}";
    String unpadded = replayEntry(3).replace("\"error\": 0", "\"error\": 3");
    String broken = replayEntry(2).replace("\"error\": 0", "\"error\": 1");
    replay(1, replayEntry(1), broken, "{\"frameData\": {}}", unpadded, empty);
    String whole = REPLAY.formatted(replayEntry(5) + "," + replayEntry(6));
    Files.writeString(folder.resolve("replay_2.json"), whole.substring(0, whole.length() - 60));
    replay(3, replayEntry(7));

    assertThat(frames(folder)).containsExactly(1L, 3L, 4L, 5L, 7L);
    assertThat(clouds.notices()).contains("frames; 2 left out", "cut short: replay_2.json");
  }

  @Test
  void withNoTimesTheConfigGivesTheRate() throws IOException {
    replay(1, replayEntry(1).replace("timestamp", "other"));

    try (PointInput input = clouds.open(folder, null)) {
      assertThat(input.hasTimes()).isFalse();
      assertThat(input.framesPerSecond()).hasValueCloseTo(1 / 0.055, within(1e-9));
    }
  }

  @Test
  void aFolderWithNoPartsIsRefused() {
    assertThatThrownBy(() -> frames(folder)).hasMessageContaining("no replay_N.json");
  }

  private void replay(int part, String... entries) throws IOException {
    Files.writeString(
        folder.resolve("replay_" + part + ".json"), REPLAY.formatted(String.join(",", entries)));
  }

  private List<Long> frames(Path file) throws IOException {
    return clouds.read(file, null).stream().map(PointCloud::getFrame).toList();
  }
}
