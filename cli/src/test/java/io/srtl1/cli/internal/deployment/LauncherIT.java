package io.srtl1.cli.internal.deployment;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The class-data archive that {@code bin/srtl1} keeps, in the layout of the tarball. */
@Tag("slow")
class LauncherIT {
  private static final String ARCHIVED = "io.srtl1.core.Solver source: shared objects file";

  @TempDir private Path home;
  private Path lib;

  @BeforeEach
  void install() throws IOException {
    lib = Files.createDirectory(home.resolve("lib"));
    Path bin = Files.createDirectory(home.resolve("bin"));
    Files.copy(Needs.ROOT.resolve("bin/srtl1"), bin.resolve("srtl1"), COPY_ATTRIBUTES);
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(Needs.ROOT.resolve("cli/target/lib"), "*.jar")) {
      for (Path jar : jars) {
        Files.copy(jar, lib.resolve(jar.getFileName()));
      }
    }
  }

  @Test
  void theArchiveFollowsTheJarsAndChangesNoOutput() throws IOException {
    Result plain = solve("-Xshare:auto").finish();
    assertThat(plain.ok()).contains("angleDeg");
    assertThat(archives()).isEmpty();

    for (Program first : List.of(solve(""), solve(""))) {
      assertThat(first.finish()).isEqualTo(plain);
    }
    assertThat(archives()).hasSize(1);
    assertThat(loadedClasses(plain, "-XX:+UseSerialGC")).contains(ARCHIVED);

    Files.setLastModifiedTime(lib.resolve("srtl1.jar"), FileTime.fromMillis(1_000_000_000_000L));
    assertThat(loadedClasses(plain, "")).contains(ARCHIVED);

    // The launcher does not see this change, and the JVM drops the archive without a word.
    Files.setLastModifiedTime(files("picocli").get(0), FileTime.fromMillis(1_000_000_000_000L));
    assertThat(loadedClasses(plain, "")).doesNotContain(ARCHIVED);
  }

  private String loadedClasses(Result expected, String flags) throws IOException {
    Path log = Files.createTempFile(home, "classes", ".log");
    assertThat(solve(flags + " -Xlog:class+load:file=" + log).finish()).isEqualTo(expected);
    return Files.readString(log);
  }

  private Program solve(String flags) {
    Path examples = Needs.ROOT.resolve("examples/your-array");
    return Program.start(
        Map.of("JAVA_OPTS", flags),
        home.resolve("bin/srtl1"),
        "solve",
        examples.resolve("capture.mat"),
        "--array",
        examples.resolve("array.json"));
  }

  private List<Path> archives() throws IOException {
    return files(".jsa");
  }

  private List<Path> files(String partOfName) throws IOException {
    try (Stream<Path> all = Files.list(lib)) {
      return all.filter(file -> file.getFileName().toString().contains(partOfName)).toList();
    }
  }
}
