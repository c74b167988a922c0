package io.srtl1.cli.internal.radar;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Raw captures that are easy to misread. Each folder's case.json has the command, and the points of
 * every frame as range, speed, azimuth and elevation; or else the pattern of its refusal.
 */
class CaptureCasesIT {
  private static final Path CASES = Needs.ROOT.resolve("cli/src/test/resources/capture-cases");

  static List<String> cases() throws IOException {
    try (Stream<Path> folders = Files.list(CASES)) {
      return folders.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesItsPointsOrIsRefusedWithItsCause(String name) throws IOException {
    Path folder = CASES.resolve(name);
    JsonNode wanted = new ObjectMapper().readTree(folder.resolve("case.json").toFile());

    Result result =
        InProcess.srtl1(
            Stream.of(wanted.get("run").asText().split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word) : word)
                .toArray());

    if (!wanted.has("points")) {
      assertThat(result.exitCode()).isEqualTo(2);
      assertThat(result.err()).containsPattern(wanted.get("refused").asText());
      return;
    }
    assertThat(result.err()).doesNotContain("Warning: the range profile", "calibrat");
    assertThat(
            InProcess.events(result.ok()).stream()
                .collect(groupingBy(event -> event.get("frame")))
                .values())
        .isNotEmpty()
        .allSatisfy(frame -> assertPoints(frame, wanted));
  }

  private static void assertPoints(List<JsonNode> frame, JsonNode wanted) {
    double[] tolerances = {wanted.path("rangeToleranceM").asDouble(0.1), 0.2, 2, 3};
    List<double[]> points = frame.stream().flatMap(CaptureCasesIT::points).toList();
    assertThat(points).hasSize(wanted.get("points").size());
    for (JsonNode point : wanted.get("points")) {
      assertThat(points)
          .anyMatch(
              found ->
                  IntStream.range(0, point.size())
                      .allMatch(
                          i -> Math.abs(found[i] - point.get(i).asDouble()) <= tolerances[i]));
    }
  }

  private static Stream<double[]> points(JsonNode event) {
    return event
        .get("detections")
        .valueStream()
        .map(
            source ->
                new double[] {
                  event.get("rangeM").asDouble(),
                  event.get("radialVelocityMps").asDouble(),
                  source.get("angleDeg").asDouble(),
                  source.path("elevationDeg").asDouble(Double.NaN)
                });
  }
}
