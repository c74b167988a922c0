package io.srtl1.cli.internal.accuracy;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.events;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.Bench;
import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.formats.internal.reader.DataReader;
import io.srtl1.formats.internal.table.Table;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A TI cascade radar's snapshot of targets at 0 and 7 degrees, measured by Zheng and others. */
class MeasuredSnapshotIT {
  private final Path snapshot = Needs.measured("ti-cascade/realData_demo.mat");

  @TempDir Path folder;

  @Test
  void theWholeArrayFindsBothTargets() throws IOException {
    Path array = Needs.measured("ti-cascade/array.json");

    JsonNode event =
        events(Program.srtl1("solve", snapshot, "--array", array).finish().ok()).get(0);

    assertTargets(event, 0.3);
    assertNothingElseIsStrong(event);
  }

  @Test
  void thirtyElementsFindBothTargets() throws IOException {
    JsonNode event = solveCut(Bench.positions());

    assertTargets(event, 0.3);
    assertNothingElseIsStrong(event);
  }

  @Test
  void tenElementsResolveWhatABeamformerMerges() throws IOException {
    assertTargets(solveCut(IntStream.range(0, 10).asDoubleStream().toArray()), 1);
  }

  @ParameterizedTest
  @CsvSource({"86, 0.1", "30, 0.1", "10, 1"})
  void fieldGivesExactlyTheTwoTargets(int elements, double toleranceDeg) throws IOException {
    double[] kept =
        elements == 30
            ? Bench.positions()
            : IntStream.range(0, elements).asDoubleStream().toArray();

    JsonNode event = solveCut(kept, "--profile", "field");

    assertTargets(event, toleranceDeg);
    assertThat(event.get("detections")).hasSize(2);
  }

  private JsonNode solveCut(double[] elements, String... flags) throws IOException {
    Table whole = DataReader.read(snapshot).choose("bv_final", Numeric::isTable, "", "").table();
    double[] cut =
        Arrays.stream(elements)
            .flatMap(m -> DoubleStream.of(whole.re(0, (long) m), whole.im(0, (long) m)))
            .toArray();
    Bench bench = new Bench(folder);
    Path array = bench.array(elements, "positionUnit: 'half-wavelength', phaseSign: 1");
    Stream<Object> command =
        Stream.concat(Stream.of("solve", bench.npy(cut), "--array", array), Stream.of(flags));
    return events(InProcess.srtl1(command.toArray()).ok()).get(0);
  }

  private static void assertTargets(JsonNode event, double toleranceDeg) {
    assertThat(Arrays.stream(detected(event, "angleDeg")).limit(2).sorted().toArray())
        .containsExactly(new double[] {0, 7}, within(toleranceDeg));
  }

  private static void assertNothingElseIsStrong(JsonNode event) {
    assertThat(Arrays.stream(detected(event, "amplitude")).skip(2))
        .allMatch(amplitude -> amplitude <= 0.3);
  }
}
