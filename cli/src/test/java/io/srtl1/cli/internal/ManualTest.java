package io.srtl1.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The manual's links lead somewhere, and its commands use flags that exist. */
class ManualTest {
  private static final Map<String, CommandLine> COMMANDS = Main.commandLine().getSubcommands();

  static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(Needs.ROOT);
        Stream<Path> docs = Files.list(Needs.ROOT.resolve("docs"))) {
      return Stream.concat(top, docs).filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
    for (MatchResult link : find("]\\((?!https?:)([^)#]*)#?([^)]*)\\)", prose(page))) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).as("%s in %s", link.group(), page).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachCommandHasTheFlagsThatItIsGiven(Path page) throws IOException {
    String text = Files.readString(page).replace("\\\n", " ");
    for (MatchResult call : find("bin/srtl1 ([a-z][a-z-]+)([^\n|#`]*)", text)) {
      assertThat(COMMANDS).as("%s in %s", call.group(), page).containsKey(call.group(1));
      assertThat(find("--[a-z0-9-]+", call.group(2)).stream().map(MatchResult::group))
          .as("%s in %s", call.group(), page)
          .isSubsetOf(COMMANDS.get(call.group(1)).getCommandSpec().optionsMap().keySet());
    }
  }

  /** As GitHub makes them from the headings. */
  private static Stream<String> anchors(Path page) throws IOException {
    return find("(?m)^#+ (.*)", prose(page)).stream()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("(?U)[^\\w -]", "").replace(' ', '-'));
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  private static List<MatchResult> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
