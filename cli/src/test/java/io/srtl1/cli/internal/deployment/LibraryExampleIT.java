package io.srtl1.cli.internal.deployment;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryExampleIT {
  private static final Path EXAMPLE = Needs.ROOT.resolve("examples/library");

  @Test
  void itCompilesAndRunsWithCoreAndEjmlAlone() throws IOException {
    String classPath;
    try (Stream<Path> jars = Files.list(Needs.ROOT.resolve("cli/target/lib"))) {
      classPath =
          jars.filter(jar -> jar.getFileName().toString().matches("(srtl1-core|ejml)-.*"))
              .map(Path::toString)
              .collect(joining(File.pathSeparator));
    }
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    Path source = EXAMPLE.resolve("src/main/java/FindAngles.java");
    assertThat(Program.start(java, "-Duser.language=en", "-cp", classPath, source).finish().ok())
        .isEqualToIgnoringNewLines("+30.0 degrees, amplitude 1.00");
  }

  @Test
  void theStreamsExampleCompilesAndRunsWithNoBroker() {
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    Path source = Needs.ROOT.resolve("examples/streams/src/main/java/Bearings.java");
    String classPath = System.getProperty("java.class.path");
    assertThat(
            Program.start(java, "-Duser.language=en", "-cp", classPath, source)
                .finish()
                .ok()
                .lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("roof: +30.0 degrees"),
            line -> assertThat(line).startsWith("roof: wrong-length: "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"library", "streams"})
  void anExampleAsksForThisVersion(String example) {
    String version = Program.srtl1("--version").finish().ok().split(" ", -1)[1];
    assertThat(EXAMPLE.resolveSibling(example).resolve("pom.xml"))
        .content()
        .contains("<version>" + version + "</version>");
  }
}
