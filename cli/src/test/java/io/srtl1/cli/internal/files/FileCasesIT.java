package io.srtl1.cli.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sweeps and Avro files that are easy to misread. Each folder's case.json has the commands, and
 * what the last must give: so many events at one angle, or a refusal that matches a pattern.
 */
class FileCasesIT {
  private static final Path CASES = Needs.ROOT.resolve("cli/src/test/resources/file-cases");
  private static final Path TABLES = Needs.ROOT.resolve("formats/src/test/resources/file-cases");

  @TempDir Path folder;

  static List<String> cases() throws IOException {
    try (Stream<Path> folders = Files.list(CASES)) {
      return folders.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void isReadRightlyOrRefusedWithItsCause(String name) throws IOException {
    JsonNode wanted = new ObjectMapper().readTree(CASES.resolve(name + "/case.json").toFile());
    Result result = null;
    for (JsonNode command : wanted.get("run")) {
      result = run(name, command.asText());
      if (result.exitCode() != 0) {
        assertThat(result.exitCode()).as(result.err()).isEqualTo(2);
        assertThat(result.err()).containsPattern("(?i)" + wanted.path("refused").asText("$^"));
        return;
      }
    }
    assertAngles(result, wanted.path("events").asInt(-1), wanted.get("angleDeg").asDouble());
    assertThat(result.err()).containsPattern("(?i)" + wanted.path("says").asText());
    assertThat(InProcess.events(result.out()))
        .last()
        .extracting(event -> event.get("capturedAt").asText())
        .asString()
        .startsWith(wanted.path("lastCapturedAt").asText());
  }

  @ParameterizedTest
  @CsvSource({
    "csv-unknown-names, y.csv --columns mag-deg, 6, 20",
    "cube-beside-vector, y.mat --variable cal --channel-axis 1, 1, 0"
  })
  void theFlagsThatDescribeATableReachItsReader(
      String name, String arguments, int events, double angleDeg) throws IOException {
    String table = TABLES.resolve(name).toString();

    assertAngles(run(table, "solve --array a.json " + arguments), events, angleDeg);
  }

  @Test
  void aCutAvroFileSaysWhatIsLost() throws IOException {
    byte[] whole = Files.readAllBytes(CASES.resolve("avro-snapshots/y.avro"));
    Files.write(folder.resolve("cut.avro"), Arrays.copyOf(whole, whole.length - 20));

    Result result = run("avro-snapshots", "solve cut.avro --array a.json");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).contains("is cut short: 0 snapshots were read");
  }

  @Test
  void avroOfSomethingElseIsRefused() throws IOException {
    String avro = Files.readString(CASES.resolve("avro-snapshots/y.avro"), ISO_8859_1);
    Files.writeString(folder.resolve("other.avro"), avro.replace("\"iq\"", "\"xy\""), ISO_8859_1);

    Result result = run("avro-snapshots", "solve other.avro --array a.json");

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("not a recording, nor of snapshots", "iq");
  }

  @Test
  void avroWithTimesInMillisecondsIsRefused() throws IOException {
    String avro = Files.readString(CASES.resolve("avro-snapshots/y.avro"), ISO_8859_1);
    Files.writeString(folder.resolve("ms.avro"), avro.replace("-micros", "-millis"), ISO_8859_1);

    Result result = run("avro-snapshots", "solve ms.avro --array a.json");

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("capturedAt is timestamp-millis, not timestamp-micros");
  }

  @Test
  void plainAvroHasNoArraySoTheBuiltInOneIsNamed() {
    assertThat(run("avro-snapshots", "solve y.avro").err()).contains("No --array is given");
  }

  /** A word with a point in it is a file: the case's own, or else one in the scratch folder. */
  private Result run(String name, String command) {
    Function<String, Path> place =
        file ->
            (Files.exists(CASES.resolve(name).resolve(file)) ? CASES.resolve(name) : folder)
                .resolve(file);
    return InProcess.srtl1(
        Stream.of(command.split(" "))
            .map(word -> word.contains(".") ? place.apply(word) : word)
            .toArray());
  }

  private static void assertAngles(Result result, int events, double angleDeg) throws IOException {
    assertThat(InProcess.events(result.out()))
        .as(result.err())
        .hasSize(events)
        .allSatisfy(
            event ->
                assertThat(InProcess.detected(event, "angleDeg")[0])
                    .isCloseTo(angleDeg, within(1.0)));
  }
}
