package io.srtl1.cli.internal.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.accuracy.OracleScenes.Figures;
import io.srtl1.cli.internal.accuracy.OracleScenes.Level;
import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.core.internal.Scorer;
import io.srtl1.evaluation.internal.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The accuracy that the docs claim, on data that an independent implementation makes and scores.
 */
class AccuracyIT {
  /** The paper's profile is slow. {@code -Dsrtl1.accuracy.count=1000} gives the paper's size. */
  private static final int AGAINST_PAPER = Integer.getInteger("srtl1.accuracy.count", 400);

  @TempDir Path folder;

  private final SoftAssertions softly = new SoftAssertions();

  @Test
  @Tag("slow")
  void gridDetectsAsThePaperDoesAtAnyGain() throws IOException {
    List<Level> levels = DoubleStream.of(1, 1e-9, 1e9).mapToObj(g -> new Level(0.01, g)).toList();
    OracleScenes scenes = new OracleScenes(folder, 1000, levels);
    Figures oracle = scenes.oraclesOwn();
    List<Figures> grid = scenes.score(scenes.solve("--profile", "grid"));
    for (int i = 0; i < levels.size(); i++) {
      String at = report("grid", levels.get(i), grid.get(i), oracle);
      softly.assertThat(grid.get(i).pd()).as(at).isCloseTo(oracle.pd(), within(0.01));
      softly.assertThat(grid.get(i).pfa()).as(at).isLessThanOrEqualTo(0.03);
    }
    softly.assertAll();
  }

  @Test
  void theDefaultMeetsItsTargets() throws IOException {
    List<Level> levels = levels(List.of(0.1, 0.01, 1e-3, 1e-4));
    List<Figures> targets =
        List.of(
            new Figures(0.76, 0.005, 0.30),
            new Figures(0.93, 0.005, 0.18),
            new Figures(0.975, 0.005, 0.10),
            new Figures(0.985, 0.005, 0.07));
    OracleScenes scenes = new OracleScenes(folder, 1000, levels);
    assertAsGood("refined", levels, scenes.score(scenes.solve()), targets);
  }

  @Test
  @Tag("slow")
  void atThePapersFalseAlarmShareItIsNowhereWorseThanThePaper() throws IOException {
    List<Level> levels = levels(Plan.NOISE_VARIANCES);
    OracleScenes scenes = new OracleScenes(folder, AGAINST_PAPER, levels);
    List<Figures> paper = scenes.score(scenes.solve("--profile", "paper"));
    assertAsGood("refined 0.7", levels, scenes.score(scenes.solve("--false-alarm", 0.7)), paper);
  }

  @Test
  @Tag("slow")
  void withTheNoiseGivenFieldFindsWhatTheDefaultMisses() throws IOException {
    List<Level> levels = levels(List.of(1.0, 0.1, 0.01, 1e-3));
    // With these gains, every level has a noise of 1.
    OracleScenes scenes =
        new OracleScenes(
            folder,
            1000,
            levels.stream()
                .map(
                    level -> new Level(level.noiseVariance(), 1 / Math.sqrt(level.noiseVariance())))
                .toList());

    List<Figures> refined = scenes.score(scenes.solve());
    List<Figures> field =
        scenes.score(
            scenes.solve("--profile", "field", "--model-error", "none", "--noise-floor", 1));

    List<Figures> bars =
        new ArrayList<>(List.of(new Figures(0.52, 0.015, 0.5), new Figures(0.84, 0.015, 0.3)));
    bars.addAll(refined.subList(2, 4));
    assertAsGood("field", levels, field, bars);
  }

  @Test
  void ourScorerAgreesWithTheOracles() throws IOException {
    OracleScenes scenes = new OracleScenes(folder, 300, levels(List.of(10.0, 0.1, 1e-4)));
    List<JsonNode> truth = scenes.truth();
    // A weak penalty leaves crowds of small peaks, which tries every rule of the scorer.
    List<List<JsonNode>> events = scenes.solve("--profile", "grid", "--kappa", 0.1);
    List<Figures> oracles = scenes.score(events);
    for (int level = 0; level < events.size(); level++) {
      Score ours = Score.NONE;
      for (int i = 0; i < truth.size(); i++) {
        ours =
            ours.plus(
                Scorer.PAPER.score(bearings(truth.get(i)), bearings(events.get(level).get(i))));
      }
      assertThat(ours.pd()).isCloseTo(oracles.get(level).pd(), within(1e-12));
      assertThat(ours.pfa()).isPositive().isCloseTo(oracles.get(level).pfa(), within(1e-12));
      assertThat(ours.rmseDeg()).isCloseTo(oracles.get(level).rmseDeg(), within(1e-12));
    }
  }

  private void assertAsGood(String name, List<Level> levels, List<Figures> got, List<Figures> bar) {
    for (int i = 0; i < levels.size(); i++) {
      String at = report(name, levels.get(i), got.get(i), bar.get(i));
      softly.assertThat(got.get(i).pd()).as(at).isGreaterThanOrEqualTo(bar.get(i).pd());
      softly.assertThat(got.get(i).pfa()).as(at).isLessThanOrEqualTo(bar.get(i).pfa());
      softly.assertThat(got.get(i).rmseDeg()).as(at).isLessThanOrEqualTo(bar.get(i).rmseDeg());
    }
    softly.assertAll();
  }

  /** The figures are printed, pass or fail, since the docs quote them. */
  private static String report(String name, Level level, Figures got, Figures bar) {
    String line =
        "%s at noise %.2g, gain %.0e: %s against %s"
            .formatted(name, level.noiseVariance(), level.gain(), got, bar);
    System.out.println(line);
    return line;
  }

  private static List<Level> levels(List<Double> noiseVariances) {
    return noiseVariances.stream().map(noise -> new Level(noise, 1)).toList();
  }

  private static List<ScoredSource> bearings(JsonNode event) {
    return event
        .get("detections")
        .valueStream()
        .map(
            each ->
                new ScoredSource(each.get("angleDeg").asDouble(), each.get("amplitude").asDouble()))
        .toList();
  }
}
