package io.srtl1.cli.internal.radar;

import static io.srtl1.cli.internal.radar.Example.CAPTURE;
import static io.srtl1.cli.internal.radar.Example.SETTINGS;
import static io.srtl1.cli.internal.radar.Example.solve;
import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a capture file to points, and the troubles that users have on the way. */
class RadarSolveIT {
  private static String plain;
  private static short[] words;

  @TempDir Path folder;

  @BeforeAll
  static void solveTheExample() throws IOException {
    Result result = solve(CAPTURE, SETTINGS, "--threads", 1);
    assertThat(result.err()).isEmpty();
    plain = result.ok();
    words = Example.words();
  }

  @Test
  void theExampleGivesItsTargets() throws IOException {
    List<JsonNode> first = events(plain).subList(0, 4);

    assertThat(events(plain)).hasSize(16).allMatch(event -> event.get("cellCount").asInt() == 4);
    assertThat(field(first, "rangeM")).containsExactly(new double[] {3, 5, 8, 12}, within(0.01));
    assertThat(field(first, "radialVelocityMps"))
        .containsExactly(new double[] {0, 1.2, -2.5, -7}, within(0.02));
    assertThat(Arrays.stream(detected(first.get(2), "angleDeg")).sorted().toArray())
        .containsExactly(new double[] {-5, 5}, within(0.3));
    assertThat(detected(first.get(1), "xM")).containsExactly(new double[] {1.693}, within(0.03));
    assertThat(detected(first.get(1), "zM")).containsExactly(new double[] {0.696}, within(0.05));
    assertThat(first.get(0).get("settings").asText()).contains("field");
  }

  @Test
  void theThreadsChangeNothing() {
    assertThat(solve(CAPTURE, SETTINGS, "--threads", 3).ok()).isEqualTo(plain);
  }

  @Test
  void theSavedArrayStandsForTheBoard() {
    Path array = folder.resolve("board.json");
    solve(CAPTURE, SETTINGS, "--save-array", array).ok();

    assertThat(
            srtl1("solve", CAPTURE, "--radar", SETTINGS, "--array", array, "--sensor-id", "radar")
                .ok()
                .lines())
        .hasSize(16);
    assertThat(solve(CAPTURE, SETTINGS, "--array", array, "--save-array", array).ok())
        .isEqualTo(plain);
  }

  @Test
  void plyHasAVertexForEachPoint() {
    List<String> lines = solve(CAPTURE, SETTINGS, "--format", "ply").ok().lines().toList();
    List<String> points = lines.subList(lines.indexOf("end_header") + 1, lines.size());

    assertThat(lines).startsWith("ply", "format ascii 1.0").contains("element vertex 20");
    assertThat(points).hasSize(20);
    assertThat(
            Arrays.stream(points.get(0).split(" "))
                .mapToDouble(Double::parseDouble)
                .limit(4)
                .toArray())
        .containsExactly(new double[] {-1.5, 2.598, 0, 0}, within(0.02));
  }

  @Test
  void thePlotShowsThePointsAndTheCells() throws IOException {
    solve(CAPTURE, SETTINGS, "--plot", folder.resolve("a.svg")).ok();
    solve(CAPTURE, SETTINGS, "--plot", folder.resolve("a.png")).ok();

    assertThat(folder.resolve("a.svg"))
        .content()
        .contains("20 points", "<title>Cells: 8 at -2.5</title>");
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isGreaterThan(1000);
  }

  @Test
  void aFrameWithNoCellsIsOneEvent() throws IOException {
    List<JsonNode> events =
        events(solve(CAPTURE, SETTINGS, "--range", "11.5:", "--remove-static").ok());

    assertThat(field(events, "cellCount")).containsExactly(1, 0, 0, 0);
    assertThat(field(events, "frame")).containsExactly(0, 1, 2, 3);
    assertThat(events.get(1).get("detections")).isEmpty();
  }

  @Test
  void iAndQTheWrongWayRoundGetAWarningThatNamesTheOption() throws IOException {
    Path swapped = Example.write(folder.resolve("a.bin"), words.length, i -> words[i ^ 2]);

    assertThat(solve(swapped, SETTINGS).err()).contains("mirrored", "--iq-order iq");
    assertThat(solve(swapped, SETTINGS, "--iq-order", "iq").ok()).isEqualTo(plain);
  }

  @Test
  void fourLanesGiveTheSameEvents() throws IOException {
    // A chirp has 1,024 words. In each sample's eight, the part goes before the receiver.
    IntUnaryOperator word =
        i -> words[i / 1024 * 1024 + i % 4 * 256 + i % 1024 / 16 * 4 + i / 4 % 2 * 2 + i / 8 % 2];

    assertThat(
            solve(
                    Example.write(folder.resolve("a.bin"), words.length, word),
                    SETTINGS,
                    "--lanes",
                    4)
                .ok())
        .isEqualTo(plain);
  }

  @Test
  void offsetBinaryIsMendedWithANotice() throws IOException {
    Result result =
        solve(
            Example.write(folder.resolve("a.bin"), words.length, i -> words[i] + 32768), SETTINGS);

    assertThat(result.ok()).isEqualTo(plain);
    assertThat(result.err()).contains("offset binary");
  }

  @Test
  void aFirstSampleThatLooksLikeAnotherFormatIsStillASample() throws IOException {
    Path capture =
        Example.write(folder.resolve("a.bin"), words.length, i -> i == 0 ? 0x0280 : words[i]);

    assertThat(solve(capture, SETTINGS).ok().lines()).hasSize(16);
  }

  @Test
  void aClippedAdcIsCounted() throws IOException {
    Result result =
        solve(
            Example.write(
                folder.resolve("a.bin"), words.length, i -> i % 50_000 == 7 ? 32767 : words[i]),
            SETTINGS);

    assertThat(result.err())
        .contains("Warning: the ADC is clipped", "8 ADC values are clipped, in 4 of 4 frames");
  }

  @Test
  void aLostPacketMarksItsFrameAndMakesNoGhost() throws IOException {
    Result result =
        solve(
            Example.write(
                folder.resolve("a.bin"), words.length, i -> i / 728 == 200 ? 0 : words[i]),
            SETTINGS);
    List<JsonNode> events = events(result.ok());

    assertThat(events)
        .hasSize(16)
        .filteredOn(event -> event.hasNonNull("frameLoss"))
        .isEqualTo(events.subList(4, 8));
    assertThat(events.subList(8, 16)).isEqualTo(events(plain).subList(8, 16));
    assertThat(result.err()).contains("1 of 4 frames have lost packets");
  }

  @ParameterizedTest
  @CsvSource({"0 2 32 0, 0 2 24 4", "0 2 32 0, 0 2 48 4", "0 2 32 0, 0 2 200 0"})
  void theSettingsOfAnotherCaptureAreRefused(String from, String to) throws IOException {
    Result result =
        solve(
            CAPTURE,
            Files.writeString(
                folder.resolve("a.cfg"), Files.readString(SETTINGS).replace(from, to)));

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("786432 bytes", "another capture");
  }

  @Test
  void aReflectorAtAKnownAngleCalibratesTheBoard() throws IOException {
    Path array = folder.resolve("calibrated.json");
    srtl1(
            "calibrate",
            CAPTURE,
            "--radar",
            SETTINGS,
            "--board",
            "1843boost",
            "--range",
            "2:4",
            "--angles",
            -28,
            "--output",
            array)
        .ok();

    JsonNode post = events(solve(CAPTURE, SETTINGS, "--array", array).ok()).get(0);

    assertThat(detected(post, "angleDeg")).containsExactly(new double[] {-28}, within(0.2));
  }

  @Test
  void oneLoopAFrameGivesRangeAndAngle() throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("a.cfg"), Files.readString(SETTINGS) + "frameCfg 0 2 1 0 100 1 0");

    JsonNode post = events(solve(CAPTURE, settings).ok()).get(0);

    assertThat(post.get("rangeM").asDouble()).isCloseTo(3, within(0.02));
    assertThat(post.hasNonNull("radialVelocityMps")).isFalse();
    assertThat(detected(post, "angleDeg")).containsExactly(new double[] {-30}, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "--radar CFG, Give --board",
    "--board 1843boost, needs --radar",
    "--remove-static, need --radar",
    "--radar CFG --board 1642boost, has 2 TX",
    "--radar CFG --board 6843isk, 60 GHz board",
    "--radar CFG --board x, the boards are",
    "--radar CFG --board 1843boost --range 5, MIN:MAX",
    "--radar CFG --board 1843boost --pool 2, does not go with",
    "--radar CFG --board 1843boost --lanes 3, 2 or 4"
  })
  void flagsThatDoNotFitAreRefused(String flags, String cause) {
    Stream<Object> given =
        Arrays.stream(flags.split(" ")).map(flag -> flag.equals("CFG") ? SETTINGS : flag);

    Result result = srtl1(Stream.concat(Stream.of("solve", CAPTURE), given).toArray());

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }

  private static double[] field(List<JsonNode> events, String name) {
    return events.stream().mapToDouble(event -> event.get(name).asDouble()).toArray();
  }
}
