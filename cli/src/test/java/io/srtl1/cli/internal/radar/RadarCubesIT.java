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
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cubes of raw samples, as NumPy, SciPy and h5py save them. */
class RadarCubesIT {
  @TempDir static Path folder;
  private static String plain;

  @BeforeAll
  static void makeTheCubes() {
    Path script = Needs.ROOT.resolve("cli/src/test/resources/radar/cubes.py");
    Program.start(Needs.python("numpy", "scipy", "h5py"), script, CAPTURE, folder).finish().ok();
    plain = solve(CAPTURE, SETTINGS).ok();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"five-axes.npy", "matlab.mat", "pairs.h5", "channels-first.npz", "unsigned.npy"})
  void aCubeGivesTheEventsOfItsCapture(String name) {
    assertThat(solve(folder.resolve(name), SETTINGS).ok()).isEqualTo(plain);
  }

  @Test
  void aShapeThatDoesNotTellNeedsItsAxes() {
    Path rows = folder.resolve("receiver-rows.npy");

    assertThat(solve(rows, SETTINGS).err())
        .contains("4 x 49152", "32 loops x 3 TX x 4 RX x 128", "--axes");
    assertThat(solve(rows, SETTINGS, "--axes", "rx,frame*chirp*sample").ok()).isEqualTo(plain);
  }

  @Test
  void infineonsRecordingNeedsOnlyItsOwnSettings() throws IOException {
    Result result =
        srtl1("solve", folder.resolve("radar.npy"), "--radar", folder.resolve("config.json"));

    JsonNode hand = events(result.ok()).get(0);
    assertThat(result.out().lines()).hasSize(1);
    assertThat(result.err()).contains("bgt60tr13c", "2048");
    assertThat(hand.get("rangeM").asDouble()).isCloseTo(0.8, within(0.01));
    assertThat(hand.get("radialVelocityMps").asDouble()).isCloseTo(0.6, within(0.01));
    assertThat(detected(hand, "angleDeg")).containsExactly(new double[] {20}, within(1.0));
    assertThat(detected(hand, "elevationDeg")).containsExactly(new double[] {-10}, within(1.0));
  }

  @Test
  void theCascadeSeesAReflectorAtFiveMetresAsOnePoint() throws IOException {
    Result result =
        srtl1(
            "solve",
            folder.resolve("cascade.npy"),
            "--radar",
            folder.resolve("cascade.json"),
            "--board",
            "cascade");

    List<JsonNode> events = events(result.ok());
    assertThat(events).hasSize(2);
    assertThat(detected(events.get(0), "yM")).containsExactly(new double[] {5}, within(0.01));
    assertThat(detected(events.get(1), "angleDeg"))
        .containsExactly(new double[] {-45}, within(0.1));
  }
}
