package io.srtl1.cli.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator's wrong models, blocks and geometries, as {@code verify} then scores them. */
class SimulatedHardwareIT {
  @TempDir Path folder;

  @Test
  void aTaperThatTheArrayDoesNotTellOfMakesGhostsUnderRefinedAlone() {
    Path file = simulate("--mismatch-taper=2", "--targets=1", "--noise=0.0001", "--state-noise");

    assertThat(InProcess.srtl1("verify", file, "--max-pfa=0.002").out())
        .contains("Pfa is", "FAILED");
    InProcess.srtl1("verify", file, "--max-pfa=0.002", "--profile=field").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--coherent=false", "--coherent"})
  void poolingFindsWhatOneSnapshotCannot(String coherence) {
    Path file = simulate("--pool=64", coherence, "--targets=2", "--noise=3");

    assertThat(InProcess.srtl1("verify", file, "--min-pd=0.7", "--max-rmse=1").ok())
        .startsWith("PASSED: 40");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[0, 1], [0.95, 0.31], [0.59, -0.81], [-0.59, -0.81], [-0.95, 0.31]",
        "[0, 0, 0], [1, 0, 0], [2, 0, 0], [0, 0, 1], [1, 0, 1], [2, 0, 1], [0, 0, 2], [1, 0, 2]"
      })
  void aRingAndAnArrayWithHeightAreScoredInEveryDirection(String positions) throws IOException {
    Path array =
        Files.writeString(
            folder.resolve("array.json"),
            "{\"name\": \"a\", \"positionUnit\": \"half-wavelength\", \"positions\": [%s]}"
                .formatted(positions));
    Path file = simulate("--array=" + array, "--noise=1e-6", "--state-noise");

    InProcess.srtl1(
            "verify", file, "--profile=field", "--min-pd=0.97", "--max-pfa=0.002", "--max-rmse=0.5")
        .ok();
    assertThat(InProcess.srtl1("verify", file).ok())
        .containsPattern("degrees \\(at most (3\\.4|6\\.7)\\)");
  }

  @ParameterizedTest
  @CsvSource({
    "--coherent, needs --pool",
    "--pool=0, pooled snapshots must be from 1",
    "--pool=40000, past the limit",
    "--pool=2 --detections --profile=grid, Pooled snapshots need",
    "--mismatch-gain=NaN, mismatch in gain"
  })
  void whatCannotBeMadeIsRefusedBeforeAnythingIsWritten(String flags, String cause) {
    Program.Result result = run(flags.split(" "));

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  private Path simulate(String... flags) {
    run(flags).ok();
    return folder.resolve("scenes.avro");
  }

  private Program.Result run(String... flags) {
    Stream<Object> command =
        Stream.of("simulate", "--seed=1", "--count=40", "--output", folder.resolve("scenes.avro"));
    return InProcess.srtl1(Stream.concat(command, Arrays.stream(flags)).toArray());
  }
}
