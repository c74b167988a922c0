package io.srtl1.cli.internal.files;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.Bench;
import io.srtl1.cli.internal.support.Program.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users of direction finders run into with their files and arrays, through {@code solve}. */
class FileCasesIT {
  private Bench bench;
  private Path line;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    bench = new Bench(folder);
    line = bench.array("");
  }

  @ParameterizedTest
  @CsvSource({"'', 30", "phaseSign: 1, -30"})
  void anglesAreNotMirrored(String sign, double expected) throws IOException {
    Path array = bench.array(new double[] {0, 1, 2, 3}, "positionUnit: 'half-wavelength', " + sign);
    Path typed = bench.text(".csv", "1, -j, -1, j\n");

    JsonNode event = events(srtl1("solve", typed, "--array", array).ok()).get(0);
    List<String> csv =
        srtl1("solve", typed, "--array", array, "--format", "csv").ok().lines().toList();

    assertAngles(event, expected);
    int column = List.of(csv.get(0).split(",")).indexOf("angleDeg");
    assertThat(Double.valueOf(csv.get(1).split(",", -1)[column])).isCloseTo(expected, within(0.01));
  }

  @Test
  void everyUnitGivesTheSameAngles() throws IOException {
    double[] snapshot = bench.snapshot(1e-3, -41.3, 1, 12.7, 0.5);
    double[] wavelengths = Arrays.stream(Bench.positions()).map(p -> p / 2).toArray();
    double[] metres = Arrays.stream(wavelengths).map(p -> p * 299_792_458 / 77e9).toArray();

    for (Path array :
        List.of(
            line,
            bench.array(wavelengths, "positionUnit: 'wavelength'"),
            bench.array(metres, "positionUnit: 'metre', frequencyHz: 77e9"))) {
      assertAngles(bench.solve(array, snapshot).get(0), -41.3, 12.7);
    }
    Result refused =
        srtl1(
            "solve", bench.npy(snapshot), "--array", bench.array(metres, "positionUnit: 'metre'"));
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("in metres need frequencyHz");
  }

  @Test
  void theSourceCountNeedNotBeGiven() throws IOException {
    List<JsonNode> events =
        bench.solve(
            line,
            bench.snapshot(1e-3),
            bench.snapshot(1e-3, 5, 1),
            bench.snapshot(1e-3, -30, 1, 2, 0.9, 44, 0.8));

    assertAngles(events.get(0));
    assertAngles(events.get(1), 5);
    assertAngles(events.get(2), -30, 2, 44);
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 0", "1e9, 0", "1, 2.1"})
  void gainAndCommonPhaseChangeOnlyTheAmplitudes(double gain, double phase) throws IOException {
    double[] plain = bench.snapshot(1e-3, -20, 1, 33, 0.4);
    double[] scaled = plain.clone();
    IntStream.range(0, 30).forEach(m -> Bench.turn(scaled, m, gain, phase));

    List<JsonNode> events = bench.solve(line, plain, scaled);

    assertAngles(events.get(0), -20, 33);
    assertThat(detected(events.get(1), "angleDeg"))
        .containsExactly(detected(events.get(0), "angleDeg"), within(1e-3));
    assertThat(detected(events.get(1), "amplitude"))
        .containsExactly(new double[] {gain, 0.4 * gain}, within(0.02 * gain));
  }

  @Test
  void aWeakSourceIsFoundBesideAStrongOne() throws IOException {
    assertAngles(bench.solve(line, bench.snapshot(1e-6, 10, 1, -25, 0.01)).get(0), 10, -25);
  }

  @Test
  void shuffledChannelsAreRightWithAMapAndAPoorFitWithout() throws IOException {
    int[] map = IntStream.range(0, 30).map(m -> (7 * m + 3) % 30).toArray();
    double[] one = Bench.wired(bench.snapshot(1e-3, 17, 1), map);
    double[] two = Bench.wired(bench.snapshot(1e-3, 17, 1, -36, 0.6), map);

    List<JsonNode> mapped =
        bench.solve(bench.array("channelMap: " + Arrays.toString(map)), one, two);
    Result unmapped = srtl1("solve", bench.npy(one), "--array", line);
    // Several shuffled waves look like noise, unless the receiver's own noise is known.
    Result crowded = srtl1("solve", bench.npy(two), "--array", line, "--noise-floor", 1e-3);

    assertAngles(mapped.get(0), 17);
    assertAngles(mapped.get(1), 17, -36);
    assertThat(mapped).noneMatch(event -> event.get("poorFit").asBoolean());
    assertThat(events(unmapped.ok() + crowded.ok()))
        .hasSize(2)
        .allMatch(event -> event.get("poorFit").asBoolean());
    assertThat(unmapped.err()).contains("check its channel order");
  }

  @Test
  void aMaskedElementMayHoldAnything() throws IOException {
    double[] snapshot = bench.snapshot(1e-3, 17, 1, -36, 0.6);
    snapshot[2 * 4] = Double.NaN;
    snapshot[2 * 9] = 1e6;

    assertAngles(bench.solve(bench.array("masked: [4, 9]"), snapshot).get(0), 17, -36);
  }

  @Test
  void aCalibrationThatGoesStaleShowsAsAPoorFit() throws IOException {
    double[] drifted = bench.snapshot(1e-3, 17, 1);
    IntStream.range(0, 30).forEach(m -> Bench.turn(drifted, m, 1, bench.random.uniform(-1, 1)));

    assertThat(bench.solve(line, bench.snapshot(1e-3, 17, 1), drifted))
        .extracting(event -> event.get("poorFit").asBoolean())
        .containsExactly(false, true);
  }

  @Test
  void nothingIsReportedOutsideAPartialTable() throws IOException {
    double[][] columns =
        IntStream.rangeClosed(-120, 120)
            .mapToObj(n -> bench.snapshot(0, n / 2.0, 1))
            .toArray(double[][]::new);
    String table =
        "anglesDeg: {first: -60, step: 0.5, count: 241}, manifold: '%s'"
            .formatted(bench.npy(Bench.transposed(columns)).getFileName());

    for (Path array : List.of(bench.array(table), bench.text(".json", "{" + table + "}"))) {
      List<JsonNode> events =
          bench.solve(
              array,
              bench.snapshot(1e-3, 41.2, 1),
              bench.snapshot(1e-3, 60.7, 1),
              bench.snapshot(1e-3, -75, 1, 3, 1));

      assertAngles(events.get(0), 41.2);
      assertThat(
              events.stream().flatMapToDouble(event -> Arrays.stream(detected(event, "angleDeg"))))
          .allMatch(angle -> Math.abs(angle) <= 60);
    }
  }

  @Test
  void snapshotsMayBeRowsOrColumns() throws IOException {
    for (double[][] table : List.of(rising(5), Bench.transposed(rising(5)))) {
      Result result = srtl1("solve", bench.npy(table), "--array", line);

      assertRising(result, 5);
      assertThat(result.err()).isEmpty();
    }
  }

  @Test
  void aSquareTableIsReadByRowsWithANoticeAndAnOption() throws IOException {
    Result rows = srtl1("solve", bench.npy(rising(30)), "--array", line);
    Path transposed = bench.npy(Bench.transposed(rising(30)));
    Result columns = srtl1("solve", transposed, "--array", line, "--snapshots-in", "columns");

    assertRising(rows, 30);
    assertThat(rows.err()).contains("30 x 30", "--snapshots-in columns");
    assertRising(columns, 30);
    assertThat(columns.err()).isEmpty();
  }

  @Test
  void aWrongShapeIsAnErrorWithBothShapes() throws IOException {
    Result result = srtl1("solve", bench.npy(new double[5][58]), "--array", line);

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("5 x 29", "n x 30").hasLineCount(1);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void zerosAreEmptyAndANoiseFreeSourceIsFinite() throws IOException {
    List<JsonNode> events = bench.solve(line, new double[60], bench.snapshot(0, 23.4, 1));

    assertAngles(events.get(0));
    assertAngles(events.get(1), 23.4);
    assertThat(events.toString()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aRejectedSnapshotAffectsNoNeighbour() throws IOException {
    double[][] table = rising(3);
    List<String> clean =
        srtl1("solve", bench.npy(table), "--array", line, "--sensor-id", "s").ok().lines().toList();
    table[1][7] = Double.NaN;

    Result result = srtl1("solve", bench.npy(table), "--array", line, "--sensor-id", "s");

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out().lines()).containsExactly(clean.get(0), clean.get(2));
    assertThat(result.err()).contains("Snapshot 1 of s is rejected: Channel 3 holds NaN", "1 of 3");
  }

  /** Snapshot k has a source at k degrees. */
  private double[][] rising(int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> bench.snapshot(1e-3, k, 1))
        .toArray(double[][]::new);
  }

  private static void assertRising(Result result, int count) throws IOException {
    List<JsonNode> events = events(result.ok());
    assertThat(events).hasSize(count);
    for (int k = 0; k < count; k++) {
      assertThat(events.get(k).get("sequence").asInt()).isEqualTo(k);
      assertThat(detected(events.get(k), "angleDeg")[0]).isCloseTo(k, within(0.1));
    }
  }

  private static void assertAngles(JsonNode event, double... anglesDeg) {
    assertThat(detected(event, "angleDeg")).containsExactly(anglesDeg, within(0.1));
  }
}
