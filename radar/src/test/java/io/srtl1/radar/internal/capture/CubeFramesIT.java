package io.srtl1.radar.internal.capture;

import static io.srtl1.radar.internal.support.ExampleCapture.CAPTURE;
import static io.srtl1.radar.internal.support.ExampleCapture.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.Detection;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.radar.internal.support.CaptureReader;
import io.srtl1.schemas.Snapshot;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cubes of raw samples, as NumPy, SciPy and h5py save them. */
class CubeFramesIT {
  @TempDir static Path folder;
  private static List<Snapshot> plain;

  private final CaptureReader reader = new CaptureReader(SETTINGS);

  @BeforeAll
  static void makeTheCubes() throws IOException {
    Path script = Needs.ROOT.resolve("radar/src/test/resources/cubes.py");
    Program.start(Needs.python("numpy", "scipy", "h5py"), script, CAPTURE, folder).finish().ok();
    plain = new CaptureReader(SETTINGS).cells(CAPTURE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"five-axes.npy", "matlab.mat", "pairs.h5", "channels-first.npz", "unsigned.npy"})
  void aCubeGivesTheCellsOfItsCapture(String name) throws IOException {
    assertThat(reader.cells(folder.resolve(name))).hasSize(16).isEqualTo(plain);
  }

  @Test
  void aShapeThatDoesNotTellNeedsItsAxes() throws IOException {
    Path rows = folder.resolve("receiver-rows.npy");

    assertThatThrownBy(() -> reader.cells(rows))
        .hasMessageContainingAll("4 x 49152", "32 loops x 3 TX x 4 RX x 128", "--axes");
    assertThat(reader.axes("rx,frame*chirp*sample").cells(rows)).isEqualTo(plain);
  }

  @Test
  void infineonsRecordingNeedsOnlyItsOwnSettings() throws IOException {
    CaptureReader infineon = new CaptureReader(folder.resolve("config.json")).board(null);

    List<Snapshot> cells = infineon.cells(folder.resolve("radar.npy"));

    assertThat(cells).hasSize(1);
    assertThat(infineon.said()).contains("bgt60tr13c", "2048");
    assertThat(cells.get(0).getRangeM()).isCloseTo(0.8, within(0.01));
    assertThat(cells.get(0).getRadialVelocityMps()).isCloseTo(0.6, within(0.01));
    Detection hand = onlySource(infineon, cells.get(0));
    assertThat(hand.angleDeg()).isCloseTo(20, within(1.0));
    assertThat(hand.elevationDeg()).hasValueCloseTo(-10.0, within(1.0));
  }

  @Test
  void theCascadeSeesAReflectorAtFiveMetresAsOnePoint() throws IOException {
    CaptureReader cascade =
        new CaptureReader(folder.resolve("cascade.json")).board(Board.parse("cascade"));

    List<Snapshot> cells = cascade.cells(folder.resolve("cascade.npy"));

    assertThat(cells).hasSize(2);
    assertThat(cells.get(0).getRangeM()).isCloseTo(5, within(0.01));
    assertThat(onlySource(cascade, cells.get(0)).angleDeg()).isCloseTo(0, within(0.1));
    assertThat(onlySource(cascade, cells.get(1)).angleDeg()).isCloseTo(-45, within(0.1));
  }

  private static Detection onlySource(CaptureReader reader, Snapshot cell) throws IOException {
    List<Detection> sources = reader.sources(cell);
    assertThat(sources).hasSize(1);
    return sources.get(0);
  }
}
