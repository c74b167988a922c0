package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One walker's detections, as five scripts might print them. */
class JsonSpellingsIT {
  @ParameterizedTest
  @CsvSource({
    "empty-frame-line, --rate=10, 0",
    "json-wrong-cause, --format=jsonl, 0",
    "nan-stops-file, --rate=10, 2",
    "range-in-detections, --format=jsonl, 0",
    "time-spelling, --format=jsonl, 0"
  })
  void eachGivesTheOneTrack(String name, String flag, int exitCode) throws IOException {
    Path folder = Needs.ROOT.resolve("cli/src/test/resources/json-cases").resolve(name);

    Result result = srtl1("track", folder.resolve("points.jsonl"), flag);
    List<JsonNode> scans = events(result.out());

    assertThat(result.exitCode()).as(result.err()).isEqualTo(exitCode);
    assertThat(scans).hasSize(100);
    assertThat(scans.stream().flatMap(scan -> scan.findValuesAsText("trackId").stream()))
        .containsOnly("1");
    assertThat(
            Stream.of("xM", "yM", "vxMps", "vyMps")
                .mapToDouble(key -> scans.get(99).at("/tracks/0/" + key).asDouble())
                .toArray())
        .containsExactly(new double[] {3.9, 10.9, 0.6, 0.8}, within(0.3));
  }
}
