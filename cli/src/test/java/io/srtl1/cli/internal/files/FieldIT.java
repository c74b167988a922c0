package io.srtl1.cli.internal.files;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.Bench;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code solve} does for people with real hardware. */
class FieldIT {
  @TempDir Path folder;

  private Bench bench;
  private Path line;

  @BeforeEach
  void setUp() throws IOException {
    bench = new Bench(folder);
    line = bench.array("");
  }

  @Test
  void anEventHasEveryFieldOfTheSchemaAndItsDiagnostics() throws IOException {
    Path file = bench.npy(bench.snapshot(0.01, 12, 1));

    JsonNode event =
        events(
                srtl1(
                        "solve",
                        file,
                        "--array",
                        line,
                        "--profile",
                        "field",
                        "--noise-floor",
                        0.01,
                        "--model-error",
                        -25)
                    .ok())
            .get(0);

    assertThat(event.fieldNames())
        .toIterable()
        .containsExactlyElementsOf(names(DetectionEvent.getClassSchema()));
    assertThat(event.at("/detections/0").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(names(DetectedSource.getClassSchema()));
    assertThat(event.get("settings").asText()).endsWith("noise-floor=0.01 model-error=-25");
    assertThat(event.at("/diagnostics/knownNoiseVariance").asDouble()).isEqualTo(0.01);
    assertThat(event.at("/diagnostics/modelErrorDb").asDouble()).isEqualTo(-25);
    assertThat(event.at("/diagnostics/objective").asDouble()).isBetween(0.05, 0.5);
    assertThat(event.at("/diagnostics/crowded").isBoolean()).isTrue();
  }

  @Test
  void poolsRunsOfSnapshotsAndSaysThatTheLastIsShort() throws IOException {
    Path file = bench.npy(rows(300, () -> bench.snapshot(10, -21, 1)));

    Result result = srtl1("solve", file, "--array", line, "--pool", 128);

    List<JsonNode> events = events(result.ok());
    assertThat(events)
        .extracting(event -> event.get("snapshotCount").asInt())
        .containsExactly(128, 128, 44);
    assertThat(events).extracting(event -> event.get("sequence").asInt()).containsExactly(0, 1, 2);
    events.forEach(
        event ->
            assertThat(detected(event, "angleDeg"))
                .containsExactly(new double[] {-21}, within(0.5)));
    assertThat(result.err()).contains("has 44 snapshots, not 128");
  }

  @Test
  void poolsEachSensorOfARecordingByItself() throws IOException {
    Path recording = folder.resolve("two.avro");
    srtl1(
            "simulate",
            "--sensors",
            2,
            "--count",
            40,
            "--seed",
            1,
            "--scenario",
            "moving",
            "--output",
            recording)
        .ok();

    List<JsonNode> events = events(srtl1("solve", recording, "--pool", 10).ok());

    assertThat(events)
        .extracting(event -> event.get("sensorId").asText() + "#" + event.get("sequence"))
        .containsExactly("sim-1#0", "sim-2#0", "sim-1#1", "sim-2#1");
  }

  @Test
  void csvGainsItsFurtherColumnsOnlyWhereTheyAreNeeded() throws IOException {
    Path wide = bench.array(new double[] {0, 2, 4, 6}, "positionUnit: 'half-wavelength'");
    Path file = bench.npy(new double[] {1, 0, 0, -1, -1, 0, 0, 1}, new double[8]);

    List<String> field =
        srtl1("solve", file, "--array", wide, "--format", "csv", "--profile", "field")
            .ok()
            .lines()
            .toList();
    String refined = srtl1("solve", file, "--array", wide, "--format", "csv").ok();

    assertThat(field.get(0))
        .startsWith(refined.lines().findFirst().orElseThrow() + ",elevationDeg");
    assertThat(field.get(1)).contains(",14.4775", ",[-48.59],").endsWith(",false");
    assertThat(field).hasSize(3).extracting(row -> row.split(",", -1).length).containsOnly(27);
  }

  @Test
  void gratingLobesGetOneWarning() throws IOException {
    Path wide = bench.array(new double[] {0, 2, 4, 6}, "positionUnit: 'half-wavelength'");

    Result result =
        Program.srtl1("solve", bench.npy(new double[8], new double[8]), "--array", wide).finish();

    assertThat(result.err())
        .containsOnlyOnce("is ambiguous")
        .contains("anglesDeg from -30.0 to 30.0");
  }

  @Test
  void refinedLeadsToFieldWhenItSplitsASource() throws IOException {
    Path file =
        bench.npy(
            rows(
                40,
                () -> {
                  double[] iq = bench.snapshot(0.001, 10, 1);
                  double[] positions = Bench.positions();
                  IntStream.range(0, 30)
                      .forEach(
                          m -> Bench.turn(iq, m, 1, 0.2 * Math.pow(positions[m] / 29.5 - 1, 2)));
                  return iq;
                }));

    assertThat(srtl1("solve", file, "--array", line).err())
        .contains("split into several")
        .endsWith("use --profile field.\n");
    assertThat(srtl1("solve", file, "--array", line, "--profile", "field").err()).isEmpty();
  }

  @Test
  void aFileEndsWithTheModelErrorThatItShows() throws IOException {
    Path file =
        bench.npy(
            rows(
                40,
                () -> {
                  double[] iq = bench.snapshot(0.001, bench.random.uniform(-40, 40), 1);
                  IntStream.range(0, 30).forEach(m -> Bench.turn(iq, m, 1, 0.35 * Math.sin(m * m)));
                  return iq;
                }));

    assertThat(srtl1("solve", file, "--array", line).err())
        .containsOnlyOnce("--profile field --model-error -12");
    assertThat(srtl1("solve", file, "--array", line, "--profile", "field").err())
        .contains("--model-error -12");
    assertThat(
            srtl1("solve", file, "--array", line, "--profile", "field", "--model-error=-12").err())
        .isEmpty();
  }

  @Test
  void refinedLeadsToFieldWhenItDropsAStrongSource() throws IOException {
    Path pair = bench.array(new double[] {0, 1}, "positionUnit: 'half-wavelength'");
    Path file = bench.npy(rows(40, () -> new double[] {1, 0, 0, bench.random.uniform(0.7, 0.8)}));

    assertThat(srtl1("solve", file, "--array", pair).err())
        .contains("40 of 40 events are empty", "--profile field");
  }

  @Test
  void noiseAndGoodScenesGetNoAdvice() throws IOException {
    Path noise = bench.npy(rows(200, () -> bench.snapshot(1)));
    Path scenes = bench.npy(rows(100, () -> bench.snapshot(0.01, -30, 1, 5, 0.7)));

    assertThat(srtl1("solve", noise, "--array", line).err()).isEmpty();
    assertThat(srtl1("solve", scenes, "--array", line).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--pool 0, --pool must be from 1",
    "--pool 40000, pool fewer snapshots",
    "--pool 2 --profile grid, need the refined or the field profile",
    "--model-error 20, from -100 to 0 dB",
    "--model-error low, is in dB"
  })
  void badFlagsAreRefusedByName(String flags, String sentence) throws IOException {
    Stream<Object> solve = Stream.of("solve", bench.npy(bench.snapshot(1)), "--array", line);

    Result result = srtl1(Stream.concat(solve, Stream.of(flags.split(" "))).toArray());

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(sentence);
  }

  private static double[][] rows(int count, Supplier<double[]> row) {
    return Stream.generate(row).limit(count).toArray(double[][]::new);
  }

  private static List<String> names(Schema schema) {
    return schema.getFields().stream().map(Schema.Field::name).toList();
  }
}
