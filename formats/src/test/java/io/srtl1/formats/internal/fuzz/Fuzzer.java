package io.srtl1.formats.internal.fuzz;

import io.srtl1.core.InvalidInputException;
import io.srtl1.schemas.internal.BadRecordException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Jazzer's entry points. A parser may accept an input or refuse it; all else is a finding. */
public final class Fuzzer {
  private static Target target;
  private static Path folder;

  private Fuzzer() {}

  /** The arguments are the target's name and the corpus folder. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    target = Target.valueOf(args[0].toUpperCase(Locale.ROOT));
    Path corpus = Files.createDirectories(Path.of(args[1]));
    folder = Files.createDirectories(corpus.resolveSibling(args[0] + "-scratch"));
    Target.prepare(folder);
    List<byte[]> seeds = target.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      target.parse(input, folder);
    } catch (InvalidInputException | BadRecordException refusal) {
      if (refusal.getMessage() == null || refusal.getMessage().isBlank()) {
        throw new AssertionError("A refusal must give its reason", refusal);
      }
    }
  }
}
