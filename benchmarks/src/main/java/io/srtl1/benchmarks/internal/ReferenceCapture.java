package io.srtl1.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The capture that {@code reference/fmcw.py} makes: 128 loops x 12 channels x 256 samples. */
record ReferenceCapture(Workbench bench, Path folder) {
  static final int FRAMES = 25;

  private static final String SCRIPT = "reference/fmcw.py";

  /** Null if the script cannot run, which it then says. */
  static @Nullable ReferenceCapture make(Workbench bench) {
    ReferenceCapture capture = new ReferenceCapture(bench, bench.file("radar"));
    try {
      if (!Files.exists(capture.samples())) {
        capture.python("make");
      }
      return capture;
    } catch (IOException absent) {
      System.out.printf("%nLeft out: %s needs python3 with NumPy and SciPy.%n", SCRIPT);
      return null;
    }
  }

  Path samples() {
    return folder.resolve("adc_data.bin");
  }

  /** The first part of a split capture of this many frames. Its parts are links to the samples. */
  Path repeated(int frames) throws IOException {
    Path parts = Files.createDirectory(bench.newFile(""));
    for (int part = 0; part < frames / FRAMES; part++) {
      Files.createLink(parts.resolve("radar_" + part + ".bin"), samples());
    }
    return parts.resolve("radar_0.bin");
  }

  /** Starts {@code bin/srtl1} with these arguments, and the flags for this radar. */
  Process start(Path out, Object... args) throws IOException {
    List<Object> radar = List.of("--radar", folder.resolve("radar.cfg"), "--board", "1843boost");
    return bench.start(
        Stream.of(List.<Object>of(Workbench.LAUNCHER), List.of(args), radar)
            .flatMap(List::stream)
            .toList(),
        out);
  }

  /** What FFTs, CFAR and a beamformer take for a frame in NumPy and SciPy, on one core. */
  double numpyMillis() throws IOException {
    return Double.parseDouble(python("time"));
  }

  private String python(String verb) throws IOException {
    Path out = bench.newFile(".txt");
    bench.finish(bench.start(List.of("python3", SCRIPT, verb, folder, "--frames", FRAMES), out));
    return Files.readString(out);
  }
}
