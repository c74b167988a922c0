package io.srtl1.cli.internal.files;

import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.recordings.ArrayFiles;
import io.srtl1.recordings.internal.RecordingWriter;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import io.srtl1.simulator.internal.TabulatedAntenna;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recordings without a broker: {@code simulate --output}, {@code verify} and the example. */
class VerifyIT {
  private static final Path EXAMPLE = Needs.ROOT.resolve("examples/crossing.avro");

  @TempDir Path folder;

  @Test
  void theExampleStillVerifies() {
    assertThat(Program.srtl1("verify", EXAMPLE).finish().ok()).startsWith("PASSED: 100 of 100");
  }

  @Test
  void otherSettingsDifferAndExit1() {
    Program.Result result = srtl1("verify", EXAMPLE, "--profile", "grid");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out()).contains("sim-1 #0: ", " is now ", "more snapshots", "FAILED: ");
  }

  @Test
  void aCutRecordingIsScoredUpToTheCutAndExits1() throws IOException {
    byte[] whole = Files.readAllBytes(EXAMPLE);
    Path cut = Files.write(folder.resolve("cut.avro"), Arrays.copyOf(whole, whole.length - 30_000));
    Program.Result result = srtl1("verify", cut, "--min-pd", 0.5);
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out())
        .contains("is cut short")
        .containsPattern("FAILED: \\d\\d snapshots scored");
  }

  @Test
  @Tag("slow")
  void snapshotsWithNothingToCompareDoNotFillTheHeap() throws IOException {
    Path file = folder.resolve("long.avro");
    Simulator simulator =
        new Simulator(
            new TabulatedAntenna(BuiltInArray.get()),
            Scenario.RANDOM,
            1,
            1,
            new Controls(1, 1, 0.01));
    Simulator.SnapshotWithTruth first = simulator.next(Instant.EPOCH);
    try (RecordingWriter out =
        new RecordingWriter(Files.newOutputStream(file), List.of(BuiltInArray.get()))) {
      for (long sequence = 0; sequence <= 200_000; sequence++) {
        first.snapshot().setSequence(sequence);
        out.write(Entry.of(null, first.snapshot()));
      }
      out.write(Entry.of(first.truth()));
    }

    assertThat(Program.srtl1(Map.of("JAVA_OPTS", "-Xmx48m"), "verify", file).finish().ok())
        .startsWith("PASSED: 1 snapshots")
        .contains("200000 snapshots without truth, and 0 the other way round");
  }

  @Test
  void aSeedGivesTheSameBytesWithoutWaitingAndNothingIsOverwritten() throws IOException {
    Path file = folder.resolve("a.avro");
    Object[] command = {
      "simulate", "--seed=7", "--count=40", "--rate=0.01", "--detections", "--output", file
    };
    srtl1(command).ok();
    assertThat(srtl1(command).err()).contains("exists; give --force");
    Path first = Files.move(file, folder.resolve("first.avro"));
    Program.srtl1(command).finish().ok();
    assertThat(file).hasSameBinaryContentAs(first);
  }

  @Test
  void anotherArrayCanBeSavedAndSimulatedFromItsFile() throws IOException {
    Path array = folder.resolve("small.json");
    Path file = folder.resolve("small.avro");
    srtl1("simulate", "--elements", 16, "--count", 0, "--save-array", array).ok();
    srtl1("simulate", "--array", array, "--seed", 1, "--count", 200, "--output", file).ok();
    assertThat(ArrayFiles.read(file).elements()).isEqualTo(16);
    assertThat(ArrayFiles.read(file).fingerprint()).isEqualTo(ArrayFiles.read(array).fingerprint());
    assertThat(srtl1("verify", file).ok()).startsWith("PASSED: 200 snapshots");
  }

  /** The script takes nothing from srtl1 but the file, and rebuilds a snapshot from the truth. */
  @Test
  void apacheAvroForPythonOpensARecording() {
    String script =
        """
        import sys, avro.datafile, avro.io, numpy as np
        file = avro.datafile.DataFileReader(open(sys.argv[1], 'rb'), avro.io.DatumReader())
        first, *rows, last = file
        array, row = first['arrays'][0], rows[0]
        manifold = np.array(array['manifold']).view(complex).reshape(-1, len(array['anglesDeg']))
        beam = abs(manifold.conj().T @ np.array(row['snapshot']['iq']).view(complex))
        peak = array['anglesDeg'][beam.argmax()]
        print(file.meta['srtl1.recording.version'].decode(), len(rows), last['endCount'],
              row['key'].decode(), row['snapshot']['capturedAt'].year, row['event']['arrayName'],
              min(abs(source['angleDeg'] - peak) for source in row['truth']['sources']) < 1)
        """;
    Program python = Program.start(Needs.python("avro", "numpy"), "-c", script, EXAMPLE);
    assertThat(python.finish().ok())
        .isEqualToIgnoringNewLines("1 100 100 sim-1 2026 built-in True");
  }
}
