package io.srtl1.radar.internal;

import static io.srtl1.radar.internal.support.ExampleCapture.CAPTURE;
import static io.srtl1.radar.internal.support.ExampleCapture.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.AntennaPositions;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.radar.internal.support.CaptureReader;
import io.srtl1.radar.internal.support.ExampleCapture;
import io.srtl1.schemas.Snapshot;
import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a capture file to cells, and the troubles that users have on the way. */
class RadarInputTest {
  private static List<Snapshot> plain;
  private static short[] words;

  @TempDir Path folder;
  private final CaptureReader reader = new CaptureReader(SETTINGS);

  @BeforeAll
  static void readTheExample() throws IOException {
    CaptureReader reader = new CaptureReader(SETTINGS);
    plain = reader.cells(CAPTURE);
    assertThat(plain).hasSize(16);
    assertThat(reader.said()).isEmpty();
    words = ExampleCapture.words();
  }

  @Test
  void theThreadsChangeNothing() throws IOException {
    assertThat(reader.threads(3).cells(CAPTURE)).isEqualTo(plain);
  }

  @Test
  void iAndQTheWrongWayRoundGetAWarningThatNamesTheOption() throws IOException {
    Path swapped = capture(i -> words[i ^ 2]);

    reader.cells(swapped);

    assertThat(reader.said()).contains("mirrored", "--iq-order iq");
    assertThat(reader.qFirst(false).cells(swapped)).isEqualTo(plain);
  }

  @Test
  void anArrayWithTheOldSignOfElevationGetsAWarning() throws IOException {
    RadarInput input = reader.input();
    AntennaPositions right = input.radar().antennas();
    double[][] tx = {{0, 0, 0}, {2, 0, 1}, {4, 0, 0}};

    reader.array(input.array().orElseThrow()).input();
    assertThat(reader.said()).isEmpty();
    reader
        .array(new AntennaPositions("old", tx, right.rx(), 1).array(input.radar().schedule()))
        .input();
    assertThat(reader.said()).contains("opposite sign of elevation");
  }

  @Test
  void offsetBinaryIsCorrectedWithANotice() throws IOException {
    assertThat(reader.cells(capture(i -> words[i] + 32768))).isEqualTo(plain);
    assertThat(reader.said()).contains("offset binary");
  }

  @Test
  void aFirstSampleThatLooksLikeAnotherFormatIsStillASample() throws IOException {
    assertThat(reader.cells(capture(i -> i == 0 ? 0x0280 : words[i]))).hasSize(16);
  }

  @ParameterizedTest
  @CsvSource({
    "octave.txt, is text",
    "v4.mat, the settings give frames of",
    "pickled.pkl, pickle",
    "collection.sigmf, leave out --radar"
  })
  void otherDataIsNotTakenForRawSamples(String name, String cause) {
    Path file = Needs.ROOT.resolve("formats/src/test/resources/files").resolve(name);

    assertThatThrownBy(() -> reader.cells(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aClippedAdcIsCounted() throws IOException {
    reader.cells(capture(i -> i % 50_000 == 7 ? 32767 : words[i]));

    assertThat(reader.said())
        .contains("Warning: the ADC is clipped", "8 ADC values are clipped, in 4 of 4 frames");
  }

  @Test
  void aLostPacketMarksItsFrameAndMakesNoGhost() throws IOException {
    List<Snapshot> cells = reader.cells(capture(i -> i / 728 == 200 ? 0 : words[i]));

    assertThat(cells)
        .hasSize(16)
        .filteredOn(cell -> cell.getFrameLoss() != null)
        .isEqualTo(cells.subList(4, 8));
    assertThat(cells.subList(8, 16)).isEqualTo(plain.subList(8, 16));
    assertThat(reader.said()).contains("1 of 4 frames have lost packets");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 2 24 4", "0 2 48 4", "0 2 200 0"})
  void theSettingsOfAnotherCaptureAreRefused(String frame) throws IOException {
    CaptureReader other = withSettings(Files.readString(SETTINGS).replace("0 2 32 0", frame));

    assertThatThrownBy(() -> other.cells(CAPTURE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("786432 bytes", "another capture");
  }

  @Test
  void oneLoopAFrameGivesRangeAndAngle() throws IOException {
    CaptureReader oneLoop = withSettings(Files.readString(SETTINGS) + "frameCfg 0 2 1 0 100 1 0");

    Snapshot post = oneLoop.cells(CAPTURE).get(0);

    assertThat(post.getRangeM()).isCloseTo(3, within(0.02));
    assertThat(post.getRadialVelocityMps()).isNull();
    assertThat(oneLoop.sources(post)).hasSize(1);
    assertThat(oneLoop.sources(post).get(0).angleDeg()).isCloseTo(-30, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    ", 2, Give --board",
    "1642boost, 2, has 2 TX",
    "6843isk, 2, 60 GHz board",
    "1843boost, 3, 2 or 4"
  })
  void aBoardOrLanesThatDoNotFitAreRefused(String board, int lanes, String cause) {
    reader.board(board == null ? null : Board.parse(board)).lanes(lanes);

    assertThatThrownBy(() -> reader.cells(CAPTURE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private Path capture(IntUnaryOperator word) throws IOException {
    return ExampleCapture.write(folder.resolve("a.bin"), words.length, word);
  }

  private CaptureReader withSettings(String text) throws IOException {
    return new CaptureReader(Files.writeString(folder.resolve("a.cfg"), text));
  }
}
