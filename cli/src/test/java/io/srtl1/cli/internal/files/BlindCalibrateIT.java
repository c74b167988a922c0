package io.srtl1.cli.internal.files;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.cli.internal.support.Bench;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlindCalibrateIT {
  private Bench bench;
  private Path line;
  private Path out;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    bench = new Bench(folder);
    line = bench.array("");
    out = bench.file(".json");
  }

  @Test
  void learnsAnArrayThatSolveReadsAndDrawsIt() throws Exception {
    Path plot = bench.file(".svg");

    Result result =
        calibrate(200, "--blind", "--reference=0:-60", "--plot", plot, "--name=<a & b>");

    assertThat(result.ok())
        .contains("160 fitted and 40 held out, of 200", "to put the reference at -60.00");
    assertThat(ArrayFiles.read(out).modelErrorDb().orElseThrow()).isLessThan(-25);
    double[][] later = Stream.generate(() -> snapshot(33.3)).limit(200).toArray(double[][]::new);
    assertThat(bench.solve(out, later).stream().map(event -> detected(event, "angleDeg")))
        .filteredOn(angles -> angles.length == 1)
        .hasSizeGreaterThanOrEqualTo(190)
        .allSatisfy(angles -> assertThat(angles[0]).isCloseTo(33.3, within(0.1)));
    assertThat(textOf(plot)).contains("<a & b>: gain", "phase", "200 sources");
  }

  @Test
  void aSweepIsDrawnToo() throws Exception {
    Path plot = bench.file(".svg");

    calibrate(30, "--angles=-60:4:56", "--plot", plot).ok();

    assertThat(textOf(plot)).contains("line: gain", "phase", "30 sources");
  }

  @Test
  void thePictureMayBeAPng() throws IOException {
    Path plot = bench.file(".png");

    calibrate(30, "--angles=-60:4:56", "--plot", plot).ok();

    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --blind | Too few snapshots: 20
          --threads=1 | Give either --angles
          --blind --angles=0 | Give either --angles
          --angles=0 --reference=0:0 | --reference goes with --blind
          --blind --elevation=5 | --elevation needs --reference
          --blind --reference=12 | such as 0:-12.5
          --blind --reference=20:5 | No snapshot has the sequence 20
          --blind --plot=a.jpg | a picture is .svg or .png
          --blind --plot=a.txt | a picture is .svg or .png
          --blind --noise-floor=-1 | must be a positive number
          --blind --threads=0 | --threads
          """)
  void refusesWithTheReasonAndWritesNothing(String flags, String reason) throws IOException {
    Result result = calibrate(20, (Object[]) flags.split(" "));

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(reason);
    assertThat(out).doesNotExist();
  }

  /** One source moves from -60 degrees towards 60. */
  private Result calibrate(int snapshots, Object... flags) throws IOException {
    double[][] rows = new double[snapshots][];
    Arrays.setAll(rows, i -> snapshot(-60 + 120.0 * i / snapshots));
    Stream<Object> command =
        Stream.of("calibrate", bench.npy(rows), "--array", line, "--output", out);
    return srtl1(Stream.concat(command, Arrays.stream(flags)).toArray());
  }

  private double[] snapshot(double angleDeg) {
    double[] iq = bench.snapshot(1e-3, angleDeg, 1);
    IntStream.range(0, 30)
        .forEach(m -> Bench.turn(iq, m, 1 + 0.2 * Math.sin(m), 0.4 * Math.sin(m * m)));
    return iq;
  }

  private static String textOf(Path svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(svg.toFile())
        .getDocumentElement()
        .getTextContent();
  }
}
