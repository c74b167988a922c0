package io.srtl1.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists of what each release added, taken from its own jars and output: 1.0 is 61e064f, and 2.0 is
 * 750defd. They never change. What has been added since is listed in the folder {@code next}.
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

  /** The SHA-256 of one release's lists, in the order of their names. */
  static String checksum(String release) throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    try (Stream<Path> lists = Files.list(FOLDER.resolve(release))) {
      for (Path list : lists.sorted().toList()) {
        digest.update(Files.readAllBytes(list));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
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
