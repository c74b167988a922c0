package io.srtl1.cli.internal.accuracy;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.formats.internal.NpyWriter;
import io.srtl1.simulator.internal.Controls;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.Scenario;
import io.srtl1.simulator.internal.Simulator;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An answer depends on its snapshot, and on nothing that the JVM did before. */
class SameBitsIT {
  private static final int SCENES = 20;

  @TempDir Path folder;

  @Test
  void fromTheInterpreterToTheOptimisingCompilerInAnyOrder() throws IOException {
    Simulator simulator =
        new Simulator(ImperfectAntenna.BUILT_IN, Scenario.RANDOM, 1, 1, new Controls(1, 10, 0.01));
    double[][] scenes = new double[SCENES][];
    Arrays.setAll(
        scenes,
        i ->
            simulator.next(Instant.EPOCH).snapshot().getIq().stream()
                .mapToDouble(f -> f)
                .toArray());
    int[] order = new Random(1).ints(12_000, 0, SCENES).toArray();
    Path file = folder.resolve("repeats.npy");
    try (NpyWriter writer = new NpyWriter(file, 30)) {
      writer.write(
          Arrays.stream(order).boxed().flatMapToDouble(i -> Arrays.stream(scenes[i])).toArray());
    }

    List<String> events = Program.srtl1("solve", file).finish().ok().lines().toList();
    String[] first = new String[SCENES];
    assertThat(events).hasSize(order.length);
    for (int i = 0; i < order.length; i++) {
      String answer = events.get(i).substring(events.get(i).indexOf("\"detections\""));
      first[order[i]] = first[order[i]] == null ? answer : first[order[i]];
      assertThat(answer).isEqualTo(first[order[i]]);
    }
  }

  @Test
  void theScalarKernelsAgreeOnAnAwkwardArray() throws IOException {
    Path file = folder.resolve("awkward.avro");
    String simulate = "simulate --elements 37 --grid-points 331 --count 50 --seed 1 --output";
    InProcess.srtl1(Arrays.stream((simulate + "=" + file).split(" ", 10)).toArray()).ok();
    List<JsonNode> simd = InProcess.events(InProcess.srtl1("solve", file).ok());
    Program scalarRun = Program.srtl1(Map.of("JAVA_OPTS", "-Dsrtl1.kernel=scalar"), "solve", file);
    List<JsonNode> scalar = InProcess.events(scalarRun.finish().ok());

    assertThat(scalar).hasSize(50).isNotEqualTo(simd);
    for (int i = 0; i < scalar.size(); i++) {
      assertThat(detected(scalar.get(i), "angleDeg"))
          .containsExactly(detected(simd.get(i), "angleDeg"), within(0.01));
    }
  }
}
