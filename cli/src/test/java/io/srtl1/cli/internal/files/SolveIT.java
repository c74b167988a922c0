package io.srtl1.cli.internal.files;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.Bench;
import io.srtl1.core.AntennaArray;
import io.srtl1.formats.internal.reader.DataReader;
import io.srtl1.formats.internal.table.Table;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.recordings.internal.RecordingWriter;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveIT {
  private Bench bench;
  private Path line;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    bench = new Bench(folder);
    line = bench.array("");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsonl", "csv", "table"})
  void theOutputDoesNotDependOnTheThreads(String format) throws IOException {
    Path file =
        bench.npy(
            IntStream.range(0, 300)
                .mapToObj(k -> bench.snapshot(0.01, k % 70, 1))
                .toArray(double[][]::new));

    String one = srtl1("solve", file, "--array", line, "--format", format, "--threads", 1).ok();
    String five = srtl1("solve", file, "--array", line, "--format", format, "--threads", 5).ok();

    assertThat(five).isEqualTo(one);
    assertThat(one.lines().count()).isGreaterThanOrEqualTo(300);
  }

  @Test
  void theSpectrumHasARowForEachSnapshot() throws IOException {
    double[] broken = bench.snapshot(0, 1, 1);
    broken[0] = Double.POSITIVE_INFINITY;
    Path file = bench.npy(bench.snapshot(1e-4, 0, 2), broken, bench.snapshot(1e-4, -45, 3));
    Path out = bench.file(".npy");

    srtl1("solve", file, "--array", line, "--spectrum", out);

    Table spectra = DataReader.read(out).choose(null, Numeric::isTable, "", "").table();
    assertThat(List.of(spectra.rows(), spectra.columns())).containsExactly(3L, 256L);
    assertThat(peak(spectra, 0)).isEqualTo(128);
    assertThat(Math.hypot(spectra.re(0, 128), spectra.im(0, 128))).isCloseTo(2, within(0.1));
    assertThat(spectra.re(1, 0)).isNaN();
    assertThat(peak(spectra, 2)).isEqualTo(64);
  }

  @Test
  void overwritesOnlyWhenToldToAndNeverItsInput() throws IOException {
    Path file = bench.npy(bench.snapshot(0, 1, 1));
    Path precious = bench.text(".npy", "precious");

    assertThat(srtl1("solve", file, "--spectrum", precious).err()).contains("--force");
    assertThat(precious).hasContent("precious");
    assertThat(srtl1("solve", file, "--spectrum", file, "--force").err())
        .contains("also the input");
    srtl1("solve", file, "--spectrum", precious, "--force").ok();
    assertThat(precious).hasSize(128 + 256 * 16);
  }

  @Test
  void aRecordingNeedsNoArrayAndEachSensorUsesItsOwn() throws IOException {
    List<JsonNode> events = events(srtl1("solve", twoSensors(4)).ok());

    assertThat(events)
        .extracting(event -> event.get("sensorId").asText())
        .containsExactly("line", "mirror", "line", "mirror");
    assertThat(events.stream().mapToDouble(event -> detected(event, "angleDeg")[0]).toArray())
        .containsExactly(new double[] {20, -20, 20, -20}, within(0.1));
  }

  @Test
  void aCutRecordingGivesItsWholeBlocksAndReportsTheLoss() throws IOException {
    Path file = twoSensors(400);
    String whole = srtl1("solve", file).ok();
    byte[] bytes = Files.readAllBytes(file);

    Result cut = srtl1("solve", Files.write(file, Arrays.copyOf(bytes, bytes.length - 30_000)));

    assertThat(cut.exitCode()).isEqualTo(1);
    assertThat(whole).startsWith(cut.out());
    assertThat(cut.out().lines().count()).isBetween(200L, 399L);
    assertThat(cut.err()).contains("cut short", cut.out().lines().count() + " snapshots");
  }

  @Test
  void anotherArrayMayStandInForARecordingsOwn() throws IOException {
    Path file = bench.file(".avro");
    srtl1("simulate", "--seed", 1, "--count", 2, "--output", file).ok();

    assertThat(events(srtl1("solve", file, "--array", line).ok()))
        .extracting(event -> event.get("arrayName").asText())
        .containsExactly("line", "line");
  }

  /** The file is 480 MB of zeros, which take no room on disk and little time to solve. */
  @Test
  void aMillionSnapshotsFitASmallHeapAndShowProgress() throws IOException {
    String header = Files.readString(bench.npy(new double[60]), ISO_8859_1).substring(0, 128);
    Path file = bench.file(".npy");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.write(header.replace("(1, 30), }      ", "(1000000, 30), }").getBytes(ISO_8859_1));
      sparse.setLength(128 + 1_000_000L * 30 * 16);
    }
    Map<String, String> jvm = Map.of("JAVA_OPTS", "-Xmx256m -Dsrtl1.terminal=true");
    String script = "set -o pipefail; \"$0\" solve \"$1\" --format csv | tail -n 1";

    Result result =
        Program.start(jvm, "bash", "-c", script, Needs.ROOT.resolve("bin/srtl1"), file).finish();

    assertThat(result.ok()).contains(",999999,");
    assertThat(result.err()).contains("/1000000");
  }

  private static int peak(Table spectra, int row) {
    return IntStream.range(0, (int) spectra.columns())
        .boxed()
        .max(Comparator.comparingDouble(n -> Math.hypot(spectra.re(row, n), spectra.im(row, n))))
        .orElseThrow();
  }

  /** Both sensors get the same wave, but the second array has the opposite phase sign. */
  private Path twoSensors(int count) throws IOException {
    AntennaArray mirror =
        AntennaArray.builder("mirror").positions(Bench.positions()).phaseSign(1).build();
    Path file = bench.file(".avro");
    try (RecordingWriter writer =
        new RecordingWriter(Files.newOutputStream(file), List.of(ArrayFiles.read(line), mirror))) {
      for (long i = 0; i < count; i++) {
        String name = i % 2 == 0 ? "line" : "mirror";
        List<Float> iq =
            Arrays.stream(bench.snapshot(1e-3, 20, 1)).mapToObj(x -> (float) x).toList();
        writer.write(
            Entry.of(
                null, new Snapshot(name, i / 2, Instant.EPOCH, iq, name, null, null, null, null)));
      }
    }
    return file;
  }
}
