package io.srtl1.testing.internal;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What a test needs beside the jars. Without a program the test skips, or in CI fails. */
public final class Needs {
  public static final Path ROOT = Path.of(System.getProperty("srtl1.root")).toAbsolutePath();

  /** Whether Python can import these modules. Asking takes up to a second. */
  private static final Map<String, Boolean> IMPORTS = new ConcurrentHashMap<>();

  private Needs() {}

  /** One of the NumPy scripts in {@code reference}, such as {@code oracle.py}. */
  public static Path reference(String name) {
    Path script = ROOT.resolve("reference").resolve(name);
    return Files.exists(script) ? script : fail("There is no reference/" + name + ".");
  }

  /**
   * A file of measured data, named as {@code set/file}. It belongs to other people and is not
   * committed, so without it the test skips, in CI too.
   */
  public static Path measured(String name) {
    return Stream.concat(
            Stream.ofNullable(System.getenv("MEASURED_DATA")).map(ROOT::resolve),
            Stream.of(ROOT.resolve("../shared/real")))
        .map(folder -> folder.resolve(name).normalize())
        .filter(Files::exists)
        .findFirst()
        .orElseGet(
            () -> abort("This test needs the measured " + name + ": see docs/measured-data.md."));
  }

  /** A file that Maven's {@code slow} profile fetches into the module's {@code target}. */
  public static Path fetched(String name) {
    Path file = Path.of("target", name).toAbsolutePath();
    return Files.exists(file) ? file : missing(name + " from the profile slow");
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
            && IMPORTS.computeIfAbsent(
                names,
                unused -> Program.start(python, "-c", "import " + names).finish().exitCode() == 0);
    return present ? python : missing("Python with " + names);
  }

  static Path missing(String what) {
    String reason = "This test needs " + what + ", which is absent.";
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
