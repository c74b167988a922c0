package io.srtl1.cli.internal.support;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a test needs from outside the project. Without it the test skips, or in CI fails. */
public final class Needs {
  public static final Path ROOT = Path.of(System.getProperty("srtl1.root")).toAbsolutePath();

  private Needs() {}

  /** A file in the {@code shared} folder beside the project. */
  public static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    return Files.exists(file) ? file : missing("../shared/" + name);
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name));
  }

  /** The system's Python, which must have these modules. */
  public static Path python(String... modules) {
    Path python = Path.of("/usr/bin/python3");
    String names = String.join(", ", modules);
    boolean present =
        Files.isExecutable(python)
            && Program.start(python, "-c", "import " + names).finish().exitCode() == 0;
    return present ? python : missing("Python with " + names);
  }

  static Path missing(String what) {
    String reason = "This test needs " + what + ", which is absent.";
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
