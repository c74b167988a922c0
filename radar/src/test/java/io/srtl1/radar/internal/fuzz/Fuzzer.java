package io.srtl1.radar.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Jazzer's entry points. A reader may accept an input or refuse it; all else is a finding. */
public final class Fuzzer {
  private static RadarTarget target;
  private static Path folder;

  private Fuzzer() {}

  /** The arguments are the target's name and the corpus folder. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    target = RadarTarget.valueOf(args[0].toUpperCase(Locale.ROOT));
    folder = Files.createDirectories(Path.of(args[1] + "-scratch"));
    target.writeSeeds(Files.createDirectories(Path.of(args[1])));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      target.parse(input, folder);
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
    }
  }
}
