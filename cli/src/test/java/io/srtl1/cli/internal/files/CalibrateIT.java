package io.srtl1.cli.internal.files;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.Bench;
import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.core.AntennaArray;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calibrates a line whose elements each have a large gain and phase error. */
class CalibrateIT {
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
  void oneAngleGivesACorrectionForEachElement() throws IOException {
    Result result = calibrate(sweep(8, 12), "12", "--array", line);

    assertThat(result.ok())
        .contains("12.00 degrees only")
        .containsPattern("\n +1 +\\S+ +5[5-9]\\.\\d\n");
    assertFindsSources();
  }

  @Test
  void aCoarseSweepIsFilledInAlongTheLine() throws IOException {
    Result result = calibrate(sweep(4, every(5, -60, 60)), "-60:5:60", "--array", line);

    assertThat(result.ok())
        .contains(
            "-60.00 to 60.00 degrees: 25 angles, step 5.00, 0 gaps, 100 snapshots", "coherence")
        .containsPattern("leaves 0\\.\\d\\d% of the energy");
    assertThat(result.err()).isEmpty();
    assertThat(ArrayFiles.read(out).anglesDeg()).startsWith(-60).hasSizeGreaterThan(170);
    assertFindsSources();
  }

  @Test
  void aStatedNoiseIsKeptOutOfTheModelError() throws IOException {
    Result result =
        calibrate(sweep(4, every(5, -60, 60)), "-60:5:60", "--array", line, "--noise-floor=1e-3");

    assertThat(result.ok())
        .containsPattern("model error -4\\d\\.\\d dB on held-out angles")
        .contains("without receiver noise of variance 0.00100");
    assertThat(ArrayFiles.read(out).modelErrorDb().orElseThrow()).isBetween(-50.0, -40.0);
  }

  @Test
  void aTurntableMayCountFrom0To360() throws IOException {
    Result result = calibrate(sweep(2, every(5, 0, 360)), "0:5:360", "--array", line);

    assertThat(result.ok()).contains("-90.00 to 90.00 degrees: 37 angles");
    assertThat(result.err()).contains("cannot tell back from front");
    assertFindsSources();
  }

  @Test
  void noPositionsAreNeeded() throws IOException {
    calibrate(sweep(4, every(1, -60, 60)), "-60:1:60").ok();

    assertThat(ArrayFiles.read(out).positions()).isEmpty();
    assertFindsSources();
  }

  @Test
  void takesGapsUnevenRepeatsJitterAndAnyOrder() throws IOException {
    StringBuilder csv = new StringBuilder("Angle (deg)" + ",re,im".repeat(30) + "\n");
    for (int i = 0; i < 400; i++) {
      double angle =
          2 * Math.floor(bench.random.uniform(-30, 31)) + bench.random.uniform(-0.02, 0.02);
      if (angle < 11 || angle > 35) {
        csv.append(
            angle + "," + Arrays.toString(sweep(1, angle)[0]).replaceAll("[\\[\\]]", "") + "\n");
      }
    }
    csv.append("0" + ",NaN".repeat(60) + "\n");
    Path file = bench.text(".csv", csv.toString());

    Result result =
        srtl1("calibrate", file, "--angles", "Angle (deg)", "--array", line, "--output", out);

    assertThat(result.ok()).contains("step 2.0");
    assertThat(result.err()).contains("gaps, from 10.0 to 36.0", "not finite, and are left out");
    assertFindsSources();
  }

  @Test
  void readsAnglesFromAFileOrAList() throws IOException {
    double[] angles = every(10, -60, 60);
    String list = Arrays.stream(angles).mapToObj(Double::toString).collect(joining(","));
    double[][] sweep = sweep(2, angles);
    calibrate(sweep, list, "--array", line).ok();
    String fingerprint = ArrayFiles.read(out).fingerprint();

    for (String header : List.of("", "azimuth\n")) {
      calibrate(
              sweep,
              bench.text(".txt", header + list.replace(',', '\n')),
              "--array",
              line,
              "--force")
          .ok();

      assertThat(ArrayFiles.read(out).fingerprint()).isEqualTo(fingerprint);
    }
  }

  @Test
  void keepsTheWiringAndNamesADeadElement() throws IOException {
    int[] reversed = IntStream.range(0, 30).map(m -> 29 - m).toArray();
    Path wired = bench.array("masked: [2], channelMap: " + Arrays.toString(reversed));
    double[][] sweep = sweep(2, every(5, -60, 60));
    for (double[] iq : sweep) {
      iq[2 * 2] = Double.NaN;
      Bench.turn(iq, 5, 1e-3, 0);
    }
    Arrays.setAll(sweep, i -> Bench.wired(sweep[i], reversed));

    Result result = calibrate(sweep, "-60:5:60", "--array", wired);

    assertThat(result.err()).contains("\"masked\": [5]").hasLineCount(1);
    AntennaArray array = ArrayFiles.read(out);
    assertThat(array.channelMap()).isEqualTo(reversed);
    assertThat(array.masked()).containsExactly(2);
  }

  @Test
  void warnsOfAmbiguousAngles() throws IOException {
    // The ends of a half-wavelength line's field look alike.
    Result result = calibrate(sweep(1, every(2, -90, 90)), "-90:2:90", "--array", line);

    assertThat(result.err())
        .containsPattern("Angles from -90.0 to -8\\d.\\d, 8\\d.\\d to 90.0 degrees are ambiguous");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          positionUnit: 'half-wavelength', phaseSign: 1 | The sweep fits phaseSign -1
          positionUnit: 'wavelength' | does not follow the positions
          """)
  void overrulesAnArrayFileThatTheSweepContradicts(String keys, String warning) throws IOException {
    Path wrong = bench.array(Bench.positions(), keys);

    assertThat(calibrate(sweep(2, every(1, -60, 60)), "-60:1:60", "--array", wrong).err())
        .contains(warning);
    assertFindsSources();
  }

  @Test
  void warnsOfAnglesOutOfStepAndOfACoarseSweep() throws IOException {
    List<double[]> twice = new ArrayList<>(List.of(sweep(1, every(5, -60, 60))));
    twice.addAll(List.copyOf(twice));

    assertThat(calibrate(twice.toArray(double[][]::new), "-60:5:60").err())
        .contains("out of step", "step is wider than the beam");
  }

  @ParameterizedTest
  @CsvSource({
    "0:1:3, 6 snapshots for 4 angles",
    "0:2:5, a step that leads to LAST",
    "0:0:0, a step that leads to LAST",
    "az, is not FIRST:STEP:LAST",
    "5, needs their positions"
  })
  void refusesAnglesThatDoNotFit(String angles, String message) throws IOException {
    Result result = calibrate(sweep(2, 0, 1, 2), angles);

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(out).doesNotExist();
  }

  @Test
  void theManualsExampleGivesItsTargets() throws IOException {
    Path examples = Needs.ROOT.resolve("examples/your-array");
    double[] metres = IntStream.range(0, 8).mapToDouble(m -> 0.002 * m).toArray();
    Path array = bench.array(metres, "positionUnit: 'metre', frequencyHz: 77e9, phaseSign: 1");

    srtl1(
            "calibrate",
            examples.resolve("sweep.mat"),
            "--angles",
            "azimuth",
            "--array",
            array,
            "--output",
            out)
        .ok();
    String events = srtl1("solve", examples.resolve("capture.mat"), "--array", out).ok();

    assertThat(detected(InProcess.events(events).get(0), "angleDeg"))
        .containsExactly(new double[] {-12, 25}, within(0.3));
  }

  @Test
  void overwritesNothing() throws IOException {
    Files.writeString(out, "precious");

    assertThat(calibrate(sweep(1, 0, 1), "0,1").err()).contains("--force");
    assertThat(out).hasContent("precious");
  }

  private Result calibrate(double[][] sweep, Object angles, Object... more) throws IOException {
    List<Object> args =
        new ArrayList<>(
            List.of("calibrate", bench.npy(sweep), "--angles", angles, "--output", out));
    args.addAll(List.of(more));
    return srtl1(args.toArray());
  }

  private static double[] every(int step, int first, int last) {
    return IntStream.iterate(first, angle -> angle <= last, angle -> angle + step)
        .asDoubleStream()
        .toArray();
  }

  /** The source has another gain and phase in each snapshot. */
  private double[][] sweep(int repeats, double... angles) {
    return IntStream.range(0, angles.length * repeats)
        .mapToObj(
            i -> distorted(bench.snapshot(1e-3, angles[i / repeats], bench.random.uniform(1, 3))))
        .toArray(double[][]::new);
  }

  private static double[] distorted(double[] iq) {
    IntStream.range(0, 30).forEach(m -> Bench.turn(iq, m, 1 + 0.3 * Math.sin(m), m * m));
    return iq;
  }

  private void assertFindsSources() throws IOException {
    JsonNode event = bench.solve(out, distorted(bench.snapshot(0.01, -47.6, 1, 22.3, 0.7))).get(0);

    assertThat(detected(event, "angleDeg"))
        .containsExactly(new double[] {-47.6, 22.3}, within(0.2));
    assertThat(detected(event, "amplitude")).containsExactly(new double[] {1, 0.7}, within(0.08));
  }
}
