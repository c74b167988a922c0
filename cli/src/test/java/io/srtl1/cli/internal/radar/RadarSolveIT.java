package io.srtl1.cli.internal.radar;

import static io.srtl1.cli.internal.radar.Example.solve;
import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static io.srtl1.radar.internal.support.ExampleCapture.CAPTURE;
import static io.srtl1.radar.internal.support.ExampleCapture.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.radar.internal.support.ExampleCapture;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a capture file to points, and the flags that reach the radar. */
class RadarSolveIT {
  private static String plain;

  @TempDir Path folder;

  @BeforeAll
  static void solveTheExample() throws IOException {
    Result result = solve(CAPTURE, SETTINGS, "--threads", 1);
    assertThat(result.err()).isEmpty();
    plain = result.ok();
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
        .contains(
            "20 points",
            "Range against time",
            "Speed against time",
            "<title>Cells: 8 at -2.5</title>");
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
  void theOrderOfIAndQIsTheUsersToSay() {
    assertThat(solve(CAPTURE, SETTINGS, "--iq-order", "iq").err()).contains("mirrored");
    assertThat(solve(CAPTURE, SETTINGS, "--iq-order", "qi").ok()).isEqualTo(plain);
  }

  @Test
  void theAxesOfACubeAreTheUsersToSay() {
    Path table = Needs.ROOT.resolve("formats/src/test/resources/files/cube.npy");

    assertThat(solve(table, SETTINGS, "--axes", "rx,sample").err()).contains("axes rx,sample");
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
  void leakageThatWrapsRoundIsNotTakenForTheReflector() throws IOException {
    Random noise = new Random(1);
    Path capture =
        ExampleCapture.write(
            folder.resolve("a.bin"),
            2 * ExampleCapture.FRAME_BYTES,
            i -> (int) Math.round(reflectorAndLeakage(i) + noise.nextGaussian(0, 14)));

    Result result =
        srtl1(
            "calibrate",
            capture,
            "--radar",
            SETTINGS,
            "--board",
            "1843boost",
            "--angles",
            0,
            "--output",
            folder.resolve("calibrated.json"));

    assertThat(result.err()).contains("wrapped round", "It is at 6.05 to 6.05 m");
    assertThat(result.ok().lines().dropWhile(line -> !line.contains("gain dB")).skip(1))
        .hasSize(12)
        .allMatch(row -> Math.abs(Double.parseDouble(row.strip().split(" +")[1])) < 0.2);
  }

  /** The reflector is alike in all channels. The leakage is far stronger, and differs in each. */
  private static double reflectorAndLeakage(int word) {
    double turn = 2 * Math.PI * (word % 256 / 4 * 2 + word % 2) / 128;
    double quadrature = word % 4 < 2 ? Math.PI / 2 : 0;
    return 100 * Math.cos(41.3 * turn - quadrature)
        + 3000.0 / (1 + word / 256 % 12) * Math.cos(-3.4 * turn - quadrature);
  }

  @ParameterizedTest
  @CsvSource({
    "--radar CFG, Give --board",
    "--board 1843boost, needs --radar",
    "--remove-static, need --radar",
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
