package io.srtl1.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.core.Solver;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small files of kinds that are easy to misread. Each folder's case.json has a command that names
 * the file, and what it must give: so many snapshots of one angle, or a refusal with a pattern.
 */
class FileCasesTest {
  private static final Path CASES = Path.of("src/test/resources/file-cases");

  private final List<String> notices = new ArrayList<>();

  static List<String> cases() throws IOException {
    try (Stream<Path> folders = Files.list(CASES)) {
      return folders.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void isReadRightlyOrRefusedWithItsCause(String name) throws IOException {
    JsonNode wanted = new ObjectMapper().readTree(CASES.resolve(name + "/case.json").toFile());
    String file = wanted.at("/run/0").asText().split(" ", -1)[1];
    List<Snapshot> snapshots;
    try {
      snapshots = read(name, file, null, null, null);
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage())
          .containsPattern("(?i)" + wanted.path("refused").asText("$^"));
      return;
    }

    assertAngles(
        name, snapshots, wanted.path("events").asInt(-1), wanted.get("angleDeg").asDouble());
    assertThat(String.join("\n", notices)).containsPattern("(?i)" + wanted.path("says").asText());
    assertThat(snapshots.get(snapshots.size() - 1).getCapturedAt().toString())
        .startsWith(wanted.path("lastCapturedAt").asText());
  }

  @ParameterizedTest
  @CsvSource({
    "csv-unknown-names, y.csv, , mag-deg, , 6, 20",
    "cube-beside-vector, y.mat, cal, , 1, 1, 0",
    "csv-total-row, y.csv, , , , 2, 20",
    "unsigned-npy, y.npy, , , , 6, 20",
    "three-axes, y.npy, , , 1, 30, 20"
  })
  void whatMayBeRefusedCanBeRead(
      String name,
      String file,
      String variable,
      String columns,
      Integer channelAxis,
      int count,
      double angleDeg)
      throws IOException {
    ColumnMeaning meaning = columns == null ? null : ColumnMeaning.parse(columns);

    assertAngles(name, read(name, file, variable, meaning, channelAxis), count, angleDeg);
  }

  private List<Snapshot> read(
      String name,
      String file,
      @Nullable String variable,
      @Nullable ColumnMeaning columns,
      @Nullable Integer channelAxis)
      throws IOException {
    AntennaArray array = array(name);
    ReadRequest request =
        new ReadRequest(
            List.of(array),
            array.channels(),
            variable,
            null,
            columns,
            channelAxis,
            null,
            notices::add);
    List<Snapshot> snapshots = new ArrayList<>();
    try (SnapshotSource source = TableSnapshots.open(CASES.resolve(name).resolve(file), request)) {
      for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
        snapshots.add(next);
      }
    }
    return snapshots;
  }

  private static AntennaArray array(String name) throws IOException {
    return ArrayFileReader.read(CASES.resolve(name).resolve("a.json"));
  }

  private static void assertAngles(
      String name, List<Snapshot> snapshots, int count, double angleDeg) throws IOException {
    Solver solver = Estimator.of(array(name), Settings.defaults()).newSolver();
    assertThat(snapshots)
        .hasSize(count)
        .map(snapshot -> solver.solve(Iq.toArray(snapshot.getIq())).detections().get(0).angleDeg())
        .allSatisfy(found -> assertThat(found).isCloseTo(angleDeg, within(1.0)));
  }
}
