package io.srtl1.cli.internal.accuracy;

import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.cli.internal.accuracy.OracleScenes.Figures;
import io.srtl1.core.AntennaArray;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blind calibration on the reference's arrays. */
@Tag("slow")
class BlindAccuracyIT {
  private static final int SEED = Integer.getInteger("srtl1.accuracy.seed", 4711);
  private static final int SNAPSHOTS = 4000;

  private final Path python = Needs.python("numpy");
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {10, 3})
  void positionsAndTrafficDetectNearlyAsWellAsTheTrueManifold(int sources) throws IOException {
    make(sources);
    double[] positions = ArrayFiles.read(truth()).positions().orElseThrow();
    Path ideal = folder.resolve("ideal.json");
    ArrayFileWriter.write(AntennaArray.builder("ideal").positions(positions).build(), ideal);

    Figures learned = score("learned from " + sources + " sources", calibrated(ideal));

    assertThat(score("ideal line", ideal).pd()).isLessThan(0.9);
    assertThat(learned.pd()).isGreaterThanOrEqualTo(0.95);
    assertThat(learned.pfa()).isLessThanOrEqualTo(0.004);
    assertThat(learned.rmseDeg()).isLessThanOrEqualTo(0.22);
  }

  @Test
  void theTrueManifoldStaysAsGoodAsItWas() throws IOException {
    make(10);

    assertThat(score("true manifold, calibrated", calibrated(truth())))
        .isEqualTo(score("true manifold", truth()));
  }

  /** Draws one run of scenes. The last 1,000 are scored, and the others are the traffic. */
  private void make(int sources) {
    oracle("make", "--seed", SEED, "--count", SNAPSHOTS + 1000, "--sources", sources);
    python(
        "-c",
        """
        import numpy as np, os, sys
        os.chdir(sys.argv[1])
        np.save('traffic.npy', np.load('snapshots.npy')[:-1000])
        for name in 'snapshots.npy', 'true-angles.npy', 'true-amplitudes.npy':
            np.save(name, np.load(name)[-1000:])
        """,
        folder);
  }

  private Path truth() {
    return folder.resolve("array.json");
  }

  private Path calibrated(Path array) {
    Path out = folder.resolve("learned.json");
    Path traffic = folder.resolve("traffic.npy");
    srtl1("calibrate", traffic, "--blind", "--array", array, "--output", out).ok();
    return out;
  }

  private Figures score(String label, Path array) throws IOException {
    String events = srtl1("solve", folder.resolve("snapshots.npy"), "--array", array).ok();
    Path file = Files.writeString(folder.resolve("events.jsonl"), events);
    Figures figures = new ObjectMapper().readValue(oracle("score", file), Figures.class);
    System.out.println(label + ": " + figures);
    return figures;
  }

  private String oracle(String verb, Object... more) {
    Stream<Object> command = Stream.of(Needs.reference("oracle.py"), verb, folder);
    return python(Stream.concat(command, Arrays.stream(more)).toArray());
  }

  private String python(Object... args) {
    Object[] command = Stream.concat(Stream.of(python, "-B"), Arrays.stream(args)).toArray();
    return Program.start(Map.of("OPENBLAS_NUM_THREADS", "1"), command).finish().ok();
  }
}
