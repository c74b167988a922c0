package io.srtl1.cli.internal.compatibility;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.srtl1.cli.internal.Main;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.TopicNames;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/**
 * Programs that were written against a release find every name that they use. Whatever users can
 * reach must be in a list, so adding to it is a decision.
 */
class ReleasedNamesTest {
  @ParameterizedTest
  @CsvSource({
    "1.0, 02fad4bf0a3e3a29bf832af4d19f3a6af6fcbe140561ed826cddb9d0c9270917",
    "2.0, a704817681e8f362ca45b8671fe958ec1d9c03f20b80c6c65c6b04266186176c"
  })
  void aReleasesListsNeverChange(String release, String sha256) throws Exception {
    assertThat(Released.checksum(release)).as("new names go in released/next").isEqualTo(sha256);
  }

  @Test
  void thePublicClassesAndMembersAreThoseListed() throws IOException {
    Set<String> released = signatures(Released.all("signatures.txt").stream());
    Set<String> today = signatures(javap(publicClasses()));

    assertThat(without(released, today)).as("gone").isEmpty();
    assertThat(without(today, released)).as("not yet in next/signatures.txt").isEmpty();
  }

  /** Each line is a command and one of its arguments. They are parsed, and nothing is run. */
  @Test
  void everyCommandStillTakesEveryFlag() throws IOException {
    Released.all("commands.txt").stream()
        .map(line -> line.split(" ", -1))
        .collect(groupingBy(words -> words[0]))
        .forEach(
            (command, lines) -> {
              Stream<String> given = lines.stream().flatMap(words -> Arrays.stream(words).skip(1));
              String[] args = Stream.concat(Stream.of(command), given).toArray(String[]::new);
              var parsed = Main.commandLine().setOverwrittenOptionsAllowed(true).parseArgs(args);

              assertThat(parsed.hasSubcommand()).as(command).isTrue();
              assertThat(parsed.subcommand().unmatched()).as(command).isEmpty();
            });
  }

  @Test
  void everyFlagIsListed() throws IOException {
    List<String> listed =
        Released.all("commands.txt").stream()
            .map(line -> line.replaceFirst("^(\\S+ \\S+) .*", "$1"))
            .toList();
    List<String> today = new ArrayList<>();
    for (CommandLine command : Main.commandLine().getSubcommands().values()) {
      for (String flag : command.getCommandSpec().optionsMap().keySet()) {
        today.add(command.getCommandName() + " " + flag);
      }
    }

    assertThat(without(today, listed)).as("not yet in next/commands.txt").isEmpty();
  }

  @Test
  void theBoardsKeepTheirNames() throws IOException {
    assertThat(Arrays.stream(Board.values()).map(Board::toString))
        .containsExactlyInAnyOrderElementsOf(Released.all("boards.txt"));
  }

  @Test
  void theTopicsAndHeadersKeepTheirNames() throws IOException, IllegalAccessException {
    List<Object> headers = new ArrayList<>();
    for (Field constant : HeaderNames.class.getFields()) {
      headers.add(constant.get(null));
    }

    assertThat(headers).containsExactlyInAnyOrderElementsOf(Released.all("headers.txt"));
    assertThat(TopicNames.DEFAULT)
        .isEqualTo(
            new TopicNames(
                "radar.snapshots",
                "radar.detections",
                "radar.truth",
                "radar.dead-letters",
                "radar.arrays",
                "radar.tracks",
                "radar.points"));
  }

  private static Stream<String> publicClasses() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(file -> !file.contains("/internal/"))
            .importPackages("io.srtl1")
            .stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaClass::getName);
  }

  private static Stream<String> javap(Stream<String> classes) {
    Stream<String> options = Stream.of("-protected", "-cp", System.getProperty("java.class.path"));
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(out, out, Stream.concat(options, classes).toArray(String[]::new));
    return text.toString().lines();
  }

  private static List<String> without(Collection<String> all, Collection<String> others) {
    return all.stream().filter(name -> !others.contains(name)).toList();
  }

  /**
   * From javap's output: each member after the name of its class. A class's declaration counts word
   * by word, so that it may gain an interface.
   */
  private static Set<String> signatures(Stream<String> javap) {
    Set<String> signatures = new TreeSet<>();
    String type = "";
    for (String line : javap.toList()) {
      if (line.startsWith("  ")) {
        signatures.add(type + ": " + line.strip());
      } else if (line.endsWith("{")) {
        type = line.replaceFirst(".*?(class|interface) ([\\w.$]+).*", "$2");
        for (String word : line.split("[ ,]+", -1)) {
          signatures.add(type + ": " + word);
        }
      }
    }
    return signatures;
  }
}
