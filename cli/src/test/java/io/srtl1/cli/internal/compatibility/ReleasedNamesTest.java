package io.srtl1.cli.internal.compatibility;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.cli.internal.Main;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.TopicNames;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs that were written against release 1.0 find every name that they use. */
class ReleasedNamesTest {
  @Test
  void everyPublicClassAndMemberIsStillThere() throws IOException {
    List<String> released = signatures(Released.lines("signatures.txt").stream());
    Stream<String> options = Stream.of("-protected", "-cp", System.getProperty("java.class.path"));
    Stream<String> classes =
        released.stream().map(line -> line.substring(0, line.indexOf(':'))).distinct();
    StringWriter today = new StringWriter();
    PrintWriter out = new PrintWriter(today, true);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(out, out, Stream.concat(options, classes).toArray(String[]::new));

    List<String> gone = new ArrayList<>(released);
    gone.removeAll(signatures(today.toString().lines()));
    assertThat(gone).isEmpty();
  }

  /** Each line is a command and one of its arguments. They are parsed, and nothing is run. */
  @Test
  void everyCommandStillTakesEveryFlag() throws IOException {
    Released.lines("commands.txt").stream()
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
  void theTopicsAndHeadersKeepTheirNames() throws IOException, IllegalAccessException {
    List<Object> headers = new ArrayList<>();
    for (Field constant : HeaderNames.class.getFields()) {
      headers.add(constant.get(null));
    }
    TopicNames topics = TopicNames.DEFAULT;

    assertThat(headers).containsAll(Released.lines("headers.txt"));
    assertThat(
            List.of(topics.snapshots(), topics.detections(), topics.truth(), topics.deadLetters()))
        .containsExactly(
            "radar.snapshots", "radar.detections", "radar.truth", "radar.dead-letters");
  }

  /**
   * From javap's output: each member after the name of its class. A class's declaration counts word
   * by word, so that it may gain an interface.
   */
  private static List<String> signatures(Stream<String> javap) {
    List<String> signatures = new ArrayList<>();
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
