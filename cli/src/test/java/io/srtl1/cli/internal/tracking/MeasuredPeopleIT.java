package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures of docs/tracking.md on measured people, with default flags. NumPy scores them. */
@Tag("slow")
class MeasuredPeopleIT {
  @TempDir Path folder;

  @Test
  void eachPersonIsOneTrack() throws IOException {
    Needs.measured("one-person-exercising");
    Needs.measured("two-walkers-outdoors");
    Path real = Needs.measured("one-walker-indoors").getParent();
    people("make", real);
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        boolean hasNoTimes = file.getFileName().toString().startsWith("exercising");
        Result result = hasNoTimes ? srtl1("track", file, "--rate", 10) : srtl1("track", file);
        assertThat(result.err()).doesNotContain("contradict");
        Files.writeString(Path.of(file.toString().replaceAll("csv$", "jsonl")), result.ok());
      }
    }

    Map<String, JsonNode> sets = new HashMap<>();
    events(people("score", real))
        .forEach(set -> sets.put(set.get("set").asText(), set.get("srtl1")));

    for (String walks : List.of("walks-1-2", "walks-3-4")) {
      check(sets, walks, 0.95, 1.5);
      check(sets, walks + "-back", 0.85, 2.5);
      check(sets, walks + "-turned", 0.85, 2.5);
    }
    check(sets, "exercising", 0.97, 3);
    check(sets, "outdoors", 0.9, 2);
    assertThat(sets.get("exercising").get("scatterM").asDouble()).isBetween(0.01, 0.2);
  }

  private static void check(
      Map<String, JsonNode> sets, String name, double leastCount, double mostIds) {
    assertThat(sets.get(name).get("count").asDouble()).as(name).isGreaterThanOrEqualTo(leastCount);
    assertThat(sets.get(name).get("ids").asDouble()).as(name).isLessThanOrEqualTo(mostIds);
  }

  private String people(String verb, Path real) {
    return Program.start(
            Needs.python("numpy", "scipy"), "-B", Needs.reference("people.py"), verb, real, folder)
        .finish()
        .ok();
  }
}
