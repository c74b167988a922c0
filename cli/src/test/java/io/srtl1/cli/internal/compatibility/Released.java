package io.srtl1.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.cli.internal.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Lists of what release 1.0 offered, taken from its own jars and output. Never change them. */
final class Released {
  private Released() {}

  static List<String> lines(String name) throws IOException {
    List<String> lines =
        Files.readAllLines(Needs.ROOT.resolve("cli/src/test/resources/released/1.0/" + name));
    assertThat(lines).isNotEmpty();
    return lines;
  }
}
