package io.srtl1.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** The paper's algorithm in batched NumPy, on one core. */
final class NumpyOracle {
  private static final String SCRIPT = "reference/oracle.py";

  private NumpyOracle() {}

  /** Microseconds a snapshot. Empty if Python or NumPy is absent. */
  static OptionalDouble measure(Path scratch) {
    try {
      run("make", scratch);
      return OptionalDouble.of(Double.parseDouble(run("time", scratch)));
    } catch (IOException absent) {
      return OptionalDouble.empty();
    }
  }

  private static String run(String verb, Path scratch) throws IOException {
    Process python =
        new ProcessBuilder("python3", SCRIPT, verb, scratch.toString())
            .redirectError(Redirect.DISCARD)
            .start();
    String out = new String(python.getInputStream().readAllBytes(), UTF_8);
    if (python.onExit().join().exitValue() != 0) {
      throw new IOException(SCRIPT + " failed");
    }
    return out;
  }
}
