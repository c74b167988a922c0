package io.srtl1.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists of what each release added, taken from its own jars and output. Never change a released
 * list: give the next release a folder of its own.
 */
final class Released {
  private static final Path FOLDER = Needs.ROOT.resolve("cli/src/test/resources/released");

  private Released() {}

  /** One release's list, such as {@code 1.0/events.csv}. */
  static List<String> lines(String file) throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve(file));
    assertThat(lines).isNotEmpty();
    return lines;
  }

  /** The lists of this name, of all releases together. */
  static List<String> all(String name) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> releases = Files.list(FOLDER)) {
      for (Path list : releases.sorted().map(release -> release.resolve(name)).toList()) {
        lines.addAll(Files.exists(list) ? Files.readAllLines(list) : List.of());
      }
    }
    assertThat(lines).isNotEmpty();
    return lines;
  }
}
