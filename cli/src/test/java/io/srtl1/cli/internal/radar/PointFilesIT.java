package io.srtl1.cli.internal.radar;

import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.radar.internal.support.Clouds;
import io.srtl1.recordings.internal.RecordingWriter;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointFilesIT {
  private static final Path WALK = Needs.ROOT.resolve("examples/points/walk.dat");

  /** With empty frames, a repeated number, no speeds or SNRs, and a time that steps back. */
  private static final String LINES =
      """
      {"frame":7,"capturedAt":"1970-01-01T00:00:00Z","points":[]}
      {"frame":7,"capturedAt":"1970-01-01T00:00:00.200Z","points":[{"xM":1.0E-5,"yM":2.0,"zM":0.0}]}
      {"frame":7,"capturedAt":"1970-01-01T00:00:00.190Z","points":[]}
      {"frame":1,"capturedAt":"1970-01-01T00:00:00.300Z","points":[{"xM":-1.5,"yM":0.0,"zM":0.25}]}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"jsonl", "csv", "ply"})
  void whatPointsPrintsIsReadBackWhole(String format) throws IOException {
    for (Path file : List.of(WALK, Files.writeString(folder.resolve("lines"), LINES))) {
      String lines = file.equals(WALK) ? srtl1("points", WALK).ok() : LINES;
      Path printed =
          Files.writeString(
              folder.resolve("printed"), srtl1("points", file, "--format", format).ok());

      assertThat(srtl1("points", printed).ok()).isEqualTo(lines);
      assertThat(events(srtl1("track", printed).ok()))
          .map(line -> line.get("frame"))
          .isEqualTo(events(lines).stream().map(line -> line.get("frame")).toList());
    }
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"jsonl", "ply"})
  void trackReadsAPipe(String format) {
    String script = "\"$0\" points \"$1\" --format $2 | \"$0\" track - --rate 10 --sensor-id walk";

    assertThat(
            Program.start("sh", "-c", script, Needs.ROOT.resolve("bin/srtl1"), WALK, format)
                .finish()
                .ok())
        .isEqualTo(srtl1("track", WALK, "--rate", 10).ok());
  }

  @Test
  void aLostPlaceCostsOnePointButAPlaceUnderOtherNamesIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.json"),
            "[{'frame': '3', 'points': [{'xM': null, 'yM': 1}, {'xM': '1', 'yM': 2, 'snrDb': NaN}]},\n {'points': [{'x': 1, 'y': 2}]}]");

    Result result = srtl1("points", file);

    assertThat(result.out())
        .isEqualTo("{\"frame\":3,\"points\":[{\"xM\":1.0,\"yM\":2.0,\"zM\":0.0}]}\n");
    assertThat(result.err()).contains("Line 2", "no xM and yM");
  }

  @Test
  void theBoardsConfigGivesTheRate() throws IOException {
    Path config = Files.writeString(folder.resolve("a.cfg"), "frameCfg 2 8 600 16 100 0\n");

    assertThat(srtl1("track", WALK).err()).contains("has no times", "--rate");
    assertThat(srtl1("track", WALK, "--radar", config).ok())
        .isEqualTo(srtl1("track", WALK, "--rate", 10).ok());
  }

  @Test
  void pointsWithNoAngleGetNoTrack() throws IOException {
    Path file =
        Files.write(
            folder.resolve("side.csv"),
            IntStream.range(-1, 600)
                .mapToObj(k -> k < 0 ? "frame,x,y,v" : k / 10 + "," + (2 + 0.005 * k) + ",0,0.5")
                .toList());

    Result result = srtl1("track", file, "--rate", 10);

    assertThat(events(result.ok())).hasSize(60).allMatch(line -> line.get("tracks").isEmpty());
    assertThat(result.err()).contains("could not resolve", "600");
  }

  @Test
  void thePlotHasPointsAndTracksAndNeedsRanges() throws IOException {
    Path plot = folder.resolve("walk.svg");
    List<JsonNode> scans = events(srtl1("track", WALK, "--rate", 10, "--plot", plot).ok());

    assertThat(plot)
        .content()
        .contains("From above", "Range against time", "Still points")
        .contains("Track " + scans.get(119).at("/tracks/0/trackId").asInt());
    assertThat(srtl1("track", WALK, "--plot", plot).err()).contains("--force");
    assertThat(
            srtl1("track", Needs.ROOT.resolve("examples/crossing.avro"), "--plot", plot, "--force")
                .err())
        .contains("--plot needs ranges");
  }

  @Test
  void trackReadsTheCloudsOfARecording() throws IOException {
    Path file = folder.resolve("clouds.avro");
    try (RecordingWriter writer =
        new RecordingWriter(Files.newOutputStream(file), SampleTraffic.arrays(), 3)) {
      for (PointCloud cloud : new Clouds().read(WALK, null)) {
        writer.write(Entry.of(cloud));
      }
    }

    assertThat(srtl1("track", file, "--rate", 10, "--format", "csv").ok())
        .isEqualTo(srtl1("track", WALK, "--rate", 10, "--format", "csv").ok());
  }

  @Test
  void replayPublishesACloudForEachFrame() throws IOException {
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster();

    broker.srtl1("replay", WALK, "--speed", "max").finish().ok();

    assertThat(SampleTraffic.read(cluster, cluster.points().name(), 120))
        .map(record -> cluster.points().decode(record.value()))
        .map(PointCloud::getFrame)
        .hasSize(120)
        .startsWith(1L, 2L)
        .endsWith(120L);
  }
}
