package io.srtl1.radar.internal.fuzz;

import io.srtl1.core.InvalidInputException;
import io.srtl1.radar.internal.capture.Captures;
import io.srtl1.radar.internal.settings.SettingsFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The readers that are fuzzed, each with some valid inputs to start from. */
enum RadarTarget {
  SETTINGS,
  CAPTURE;

  void parse(byte[] input, Path folder) throws IOException {
    Path file = Files.write(folder.resolve("input"), input);
    switch (this) {
      case SETTINGS -> SettingsFiles.read(file, notice -> {});
      case CAPTURE -> drain(Files.writeString(folder.resolve("a.cfg"), Captures.SMALL_CFG), file);
    }
  }

  List<byte[]> seeds() {
    return switch (this) {
      case SETTINGS -> Captures.settings();
      case CAPTURE -> Captures.forms();
    };
  }

  void writeSeeds(Path corpus) throws IOException {
    int number = 0;
    for (byte[] seed : seeds()) {
      Files.write(corpus.resolve("seed-" + number++), seed);
    }
  }

  /** A refusal after the first frame comes as the cause of an IOException. */
  private static void drain(Path settings, Path capture) throws IOException {
    try {
      Captures.drain(settings, capture);
    } catch (IOException e) {
      if (e.getCause() instanceof InvalidInputException refusal) {
        throw refusal;
      }
      throw e;
    }
  }
}
