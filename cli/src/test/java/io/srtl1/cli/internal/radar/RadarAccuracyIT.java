package io.srtl1.cli.internal.radar;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.radar.internal.support.ExampleCapture;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Points from captures that other code made, and from real radars. */
class RadarAccuracyIT {
  @TempDir Path folder;

  @Test
  void theReferenceSceneIsFoundWithItsPairsResolved() throws IOException {
    Path python = Needs.python("numpy", "scipy");
    Path script = Needs.reference("fmcw.py");
    Program.start(python, script, "make", folder, "--seed", 41, "--frames", 5).finish().ok();

    Result solved = Example.solve(folder.resolve("adc_data.bin"), folder.resolve("radar.cfg"));

    Path events = Files.writeString(folder.resolve("events.jsonl"), solved.ok());
    JsonNode score =
        events(Program.start(python, script, "score", folder, events).finish().ok()).get(0);
    assertThat(score.get("lone").asDouble()).isGreaterThanOrEqualTo(0.98);
    assertThat(score.get("pairs").asDouble()).isGreaterThanOrEqualTo(0.9);
    assertThat(score.get("ghostsPerFrame").asDouble()).isLessThanOrEqualTo(0.5);
    assertThat(score.at("/rmse/rangeM").asDouble()).isBetween(0.001, 0.03);
    assertThat(solved.err()).isEmpty();
  }

  @Test
  @Tag("slow")
  void anUncalibratedBoardGivesNoGhostsAndItsPairsAfterABlindCalibration() throws IOException {
    Path python = Needs.python("numpy", "scipy");
    Path script = Needs.reference("fmcw.py");
    Program.start(python, script, "make", folder, "--seed", 42, "--frames", 20, "--rough")
        .finish()
        .ok();
    Path capture = folder.resolve("adc_data.bin");
    Path settings = folder.resolve("radar.cfg");
    Path array = folder.resolve("learned.json");

    String before = Example.solve(capture, settings, "--threads", 1).ok();
    srtl1(
            "calibrate",
            capture,
            "--radar",
            settings,
            "--board",
            "1843boost",
            "--blind",
            "--output",
            array)
        .ok();
    String after = Example.solve(capture, settings, "--array", array).ok();

    assertThat(Example.solve(capture, settings, "--threads", 3).ok()).isEqualTo(before);
    assertThat(before).contains("srtl1.modelErrorDb");
    assertThat(after).doesNotContain("srtl1.modelErrorDb");
    JsonNode truth = new ObjectMapper().readTree(folder.resolve("truth.json").toFile());
    assertThat(shareWithPoints(before, truth, "lone", 1)).isGreaterThanOrEqualTo(0.98);
    assertThat(shareWithPoints(after, truth, "lone", 1)).isGreaterThanOrEqualTo(0.99);
    assertThat(shareWithPoints(after, truth, "pair", 2)).isGreaterThanOrEqualTo(0.95);
  }

  /** The share of one kind of target whose range has just this many points. */
  private static double shareWithPoints(String output, JsonNode truth, String kind, int points)
      throws IOException {
    List<JsonNode> events = events(output);
    DoubleSummaryStatistics right = new DoubleSummaryStatistics();
    for (int frame = 0; frame < truth.size(); frame++) {
      for (JsonNode target : truth.get(frame)) {
        int found = 0;
        for (JsonNode event : events) {
          double apart = event.get("rangeM").asDouble() - target.get("rangeM").asDouble();
          found +=
              event.get("frame").asInt() == frame && Math.abs(apart) < 0.2
                  ? event.get("detections").size()
                  : 0;
        }
        if (target.get("kind").asText().equals(kind)) {
          right.accept(found == points ? 1 : 0);
        }
      }
    }
    return right.getAverage();
  }

  @Test
  void aMeasuredFrameGivesTheCellsOfAnIndependentChain() throws IOException {
    Result result = solveMeasuredFrame();

    List<JsonNode> events = events(result.ok());
    assertThat(result.err()).contains("saved as unsigned").doesNotContain("Warning");
    assertThat(events).hasSizeBetween(10, 25).noneMatch(event -> event.get("detections").isEmpty());
    // Range bin, Doppler bin and degrees, from Hann windows and a beamformer.
    double[][] cells = {{107, 0, 2.4}, {60, 7, 6.7}, {61, -6, -15.9}, {60, -10, -12}, {26, 0, 7.1}};
    for (double[] cell : cells) {
      assertThat(events)
          .filteredOn(event -> Math.abs(event.get("rangeM").asDouble() / 0.0488 - cell[0]) < 1)
          .filteredOn(
              event -> Math.abs(event.get("radialVelocityMps").asDouble() / 0.0802 - cell[1]) < 1)
          .singleElement()
          .satisfies(
              event ->
                  assertThat(detected(event, "angleDeg"))
                      .containsExactly(new double[] {cell[2]}, within(1.5)));
    }
  }

  @Test
  void denseCellsPutManyPointsOnEachOfTwoMeasuredMovers() throws IOException {
    List<JsonNode> events = events(solveMeasuredFrame("--dense").ok());

    // Metres, degrees and the sign of the speed, from Hann windows and a beamformer.
    for (double[] mover : new double[][] {{2.93, 6.7, 1}, {2.95, -14, -1}}) {
      assertThat(
              events.stream()
                  .filter(event -> mover[2] * event.get("radialVelocityMps").asDouble() > 0.2)
                  .flatMapToDouble(event -> distancesM(event, mover[0], mover[1]))
                  .filter(metres -> metres < 0.5))
          .hasSizeGreaterThanOrEqualTo(15);
    }
  }

  private static DoubleStream distancesM(JsonNode event, double rangeM, double angleDeg) {
    double own = event.get("rangeM").asDouble();
    return DoubleStream.of(detected(event, "angleDeg"))
        .map(degrees -> Math.toRadians(degrees - angleDeg))
        .map(apart -> Math.hypot(own * Math.cos(apart) - rangeM, own * Math.sin(apart)));
  }

  private Result solveMeasuredFrame(String... flags) throws IOException {
    Path frame = Needs.measured("ti-2x4-frame/doppler_example_1.npy");
    String settings =
        """
        channelCfg 15 3 0
        adcCfg 2 1
        profileCfg 0 77.4201 30 7 62 0 0 60 1 128 2500 0 0 30
        chirpCfg 0 0 0 0 0 0 0 1
        chirpCfg 1 1 0 0 0 0 0 2
        frameCfg 0 1 128 0 100 1 0
        """;

    Path file = Files.writeString(folder.resolve("a.cfg"), settings);
    return srtl1(
        Stream.concat(
                Stream.of("solve", frame, "--radar", file, "--board", "1642boost"),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void aRealCardsPacketsHaveTheirPeakInItsBinAndNoAngle() throws IOException {
    Path pcap = Needs.measured("dca1000-packets/test_one_frame.pcap");
    Path settings = Files.writeString(folder.resolve("a.cfg"), ExampleCapture.ONE_CHANNEL_CFG);

    Result right = srtl1("solve", pcap, "--radar", settings, "--max-cells", 1);
    Result wrong = srtl1("solve", pcap, "--radar", settings, "--max-cells", 1, "--iq-order", "iq");

    assertThat(events(right.ok()).get(0).get("rangeM").asDouble() / 0.09765)
        .isCloseTo(59, within(0.5));
    assertThat(events(wrong.ok()).get(0).get("rangeM").asDouble() / 0.09765)
        .isCloseTo(197, within(0.5));
    assertThat(right.err()).contains("one channel").doesNotContain("mirrored");
    assertThat(wrong.err()).contains("mirrored");
  }
}
