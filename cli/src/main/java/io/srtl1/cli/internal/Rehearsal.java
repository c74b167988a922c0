package io.srtl1.cli.internal;

import io.srtl1.formats.internal.NpyWriter;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Runs the usual commands on tiny files in the current folder. {@code bin/srtl1} notes which
 * classes that loads, and keeps them in an archive that makes each later start faster.
 */
final class Rehearsal {
  private static final int ELEMENTS = 8;
  private static final List<String> COMMANDS =
      List.of(
          "simulate --count 1 --seed 1 --targets 2 --grid-points 32 --elements "
              + ELEMENTS
              + " --save-array array.json --output scene.avro",
          "solve noise.npy --array array.json --profile grid --format csv",
          "solve scene.avro --format csv",
          "solve scene.avro --profile field --noise-floor 0.01",
          "track scene.avro");

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    BuiltInArray.get();
    try (NpyWriter noise = new NpyWriter(Path.of("noise.npy"), ELEMENTS)) {
      noise.write(new Random(1).doubles(2 * ELEMENTS, -1, 1).toArray());
    }
    for (String command : COMMANDS) {
      String[] words = command.split(" ");
      // The user's SRTL1_ variables are left out, since they may name files.
      int exitCode = Main.commandLine(words[0], Map.of()).execute(words);
      if (exitCode != 0) {
        System.exit(exitCode);
      }
    }
    System.exit(0);
  }
}
