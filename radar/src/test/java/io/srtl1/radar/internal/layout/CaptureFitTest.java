package io.srtl1.radar.internal.layout;

import static io.srtl1.radar.internal.support.ExampleCapture.CAPTURE;
import static io.srtl1.radar.internal.support.ExampleCapture.FRAME_BYTES;
import static io.srtl1.radar.internal.support.ExampleCapture.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.InvalidInputException;
import io.srtl1.radar.internal.support.CaptureReader;
import io.srtl1.radar.internal.support.ExampleCapture;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example capture, as cards and recorders spoil it. */
class CaptureFitTest {
  private static List<Snapshot> plain;
  private static short[] words;

  @TempDir Path folder;
  private final CaptureReader reader = new CaptureReader(SETTINGS);

  @BeforeAll
  static void readTheExample() throws IOException {
    plain = new CaptureReader(SETTINGS).cells(CAPTURE);
    words = ExampleCapture.words();
  }

  @ParameterizedTest
  @CsvSource({"2, true, reorderEnable 1", "4, false, 4 LVDS lanes", "4, true, reorderEnable 1"})
  void theOrderOfTheWordsIsToldFromThem(int lanes, boolean reordered, String notice)
      throws IOException {
    IntUnaryOperator word = lanes == 2 ? i -> words[i] : CaptureFitTest::onFourLanes;

    assertThat(reader.cells(capture(1, reordered ? reordered(word, lanes) : word)))
        .isEqualTo(plain);
    assertThat(reader.said()).contains(notice);
  }

  @Test
  void aGivenOrderIsTaken() throws IOException {
    Path file = capture(1, reordered(i -> words[i], 2));

    assertThat(reader.reordered(true).cells(file)).isEqualTo(plain);
    assertThat(reader.said()).isEmpty();
    assertThat(reader.reordered(false).lanes(2).skipBytes(0).cells(file))
        .hasSizeGreaterThan(plain.size());
  }

  @ParameterizedTest
  @CsvSource({"-1, false", "-1, true", "0, false"})
  void idleLanesAreLeftOut(int idle, boolean reordered) throws IOException {
    IntUnaryOperator word = i -> i % 4 < 2 ? words[i / 4 * 2 + i % 4] : idle;

    assertThat(reader.cells(capture(2, reordered ? reordered(word, 4) : word))).isEqualTo(plain);
    assertThat(reader.said()).contains("Half of the words are " + idle);
  }

  /** By packets, a receiver, a chirp, a loop, a word and a byte. */
  @ParameterizedTest
  @ValueSource(ints = {1456, 37 * 1456, 120 * 1456, 512, 2048, 10 * 6144, 50_002, 77_777})
  void aLateStartIsFound(int lost) throws IOException {
    byte[] whole = Files.readAllBytes(CAPTURE);
    Path late = Files.write(folder.resolve("a.bin"), Arrays.copyOfRange(whole, lost, whole.length));

    assertThat(reader.cells(late))
        .map(Snapshot::getIq)
        .isEqualTo(plain.stream().skip(4).map(Snapshot::getIq).toList());
    assertThat(reader.said()).contains("from byte " + (FRAME_BYTES - lost));
  }

  @Test
  void aLateStartThatCannotBePlacedIsRefusedUntilItsByteIsGiven() throws IOException {
    Path late =
        ExampleCapture.write(
            folder.resolve("a.bin"), FRAME_BYTES / 2 + 728, i -> words[FRAME_BYTES / 2 - 728 + i]);

    assertThatThrownBy(() -> reader.cells(late))
        .hasMessageContainingAll("start of a frame", "--skip-bytes");
    assertThat(reader.skipBytes(1456).cells(late))
        .map(Snapshot::getIq)
        .containsExactlyElementsOf(plain.subList(4, 8).stream().map(Snapshot::getIq).toList());
  }

  /** By a receiver, a chirp, two chirps and some loops. */
  @ParameterizedTest
  @ValueSource(ints = {512 + 4 * 6144, 2048 + 5 * 6144, 4096 + 9 * 6144, 10 * 6144})
  void oneBreakPlacesAStartThatTheSizeForetells(int lost) throws IOException {
    assertThat(reader.cells(part(lost, 2 * FRAME_BYTES)))
        .map(Snapshot::getIq)
        .isEqualTo(plain.subList(4, 8).stream().map(Snapshot::getIq).toList());
    assertThat(reader.said()).contains("from byte " + (FRAME_BYTES - lost));
  }

  @Test
  void spareChirpsOfAStillSceneGetAWarning() throws IOException {
    int loopWords = 6144 / 2;

    reader.cells(
        ExampleCapture.write(
            folder.resolve("a.bin"), FRAME_BYTES - 1024, i -> words[(i + 1024) % loopWords]));

    assertThat(reader.said()).contains("Warning", "--skip-bytes " + (FRAME_BYTES - 2048));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1456, 2048, 6144, 100_001, FRAME_BYTES + 2048, FRAME_BYTES + 61_440})
  void aCaptureThatWasStoppedEarlyKeepsItsFrames(int afterFirstFrame) throws IOException {
    assertThat(reader.cells(part(0, FRAME_BYTES + afterFirstFrame)))
        .isEqualTo(plain.subList(0, 4 * (1 + afterFirstFrame / FRAME_BYTES)));
  }

  @Test
  void chirpsOfTwiceTheStatedLengthGetAWarning() throws IOException {
    String half = Files.readString(SETTINGS).replace("1 128 5000", "1 64 5000");
    CaptureReader other = new CaptureReader(Files.writeString(folder.resolve("a.cfg"), half));

    other.cells(CAPTURE);

    assertThat(other.said()).contains("fits its settings badly", "128 samples, not 64");
  }

  @Test
  void aPacketThatIsLeftOutIsRefusedWithItsFrame() throws IOException {
    Path gap =
        ExampleCapture.write(
            folder.resolve("a.bin"), words.length - 728, i -> words[i < 150_000 ? i : i + 728]);

    assertThatThrownBy(() -> reader.cells(gap))
        .hasMessageContaining("lacks samples before frame 2");
  }

  @ParameterizedTest
  @CsvSource({
    "1 128 5000, 1 256 5000, 'have 128 samples, not 256'",
    "1 128 5000, 1 100 5000, 'have 128 samples, not 100'",
    "frameCfg 0 2 32, frameCfg 0 1 48, repeat after 1536 samples"
  })
  void otherSettingsAreRefusedThoughTheSizeMayFit(String from, String to, String cause)
      throws IOException {
    Path other =
        Files.writeString(folder.resolve("a.cfg"), Files.readString(SETTINGS).replace(from, to));

    assertThatThrownBy(() -> new CaptureReader(other).cells(CAPTURE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("does not fit its settings", cause);
  }

  @Test
  void noiseAndInterferenceChangeNoLayout() throws IOException {
    Random random = new Random(1);
    IntUnaryOperator burst =
        i -> i % (FRAME_BYTES / 2) / 20 == 2003 ? random.nextInt(-3000, 3000) : 0;

    reader.cells(capture(1, i -> random.nextInt(-40, 40)));
    reader.cells(capture(1, i -> random.nextInt(-40, 40) + burst.applyAsInt(i)));
    reader.cells(capture(1, i -> words[i] + burst.applyAsInt(i)));

    assertThat(reader.said()).isEmpty();
  }

  /** A chirp has 1,024 words. In each sample's eight, the part goes before the receiver. */
  private static int onFourLanes(int i) {
    return words[i / 1024 * 1024 + i % 4 * 256 + i % 1024 / 16 * 4 + i / 4 % 2 * 2 + i / 8 % 2];
  }

  private static IntUnaryOperator reordered(IntUnaryOperator word, int lanes) {
    return i -> word.applyAsInt(i - i % (2 * lanes) + i % (2 * lanes) / 2 + i % 2 * lanes);
  }

  private Path part(int from, int to) throws IOException {
    return Files.write(
        folder.resolve("a.bin"), Arrays.copyOfRange(Files.readAllBytes(CAPTURE), from, to));
  }

  private Path capture(int times, IntUnaryOperator word) throws IOException {
    return ExampleCapture.write(folder.resolve("a.bin"), times * words.length, word);
  }
}
