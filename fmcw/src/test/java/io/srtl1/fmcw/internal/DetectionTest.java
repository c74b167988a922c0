package io.srtl1.fmcw.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.Scene.Target;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which cells a frame gives, in noise and beside strong echoes. */
class DetectionTest {
  private static final Radar RADAR = Scene.radar(Board.XWR1642BOOST, 128, 64, 0, 1);
  private static final double BIN = RADAR.chirp().rangeBinM();
  private static final double SPEED_BIN = RADAR.speedBinMps();

  private static Processing at(double falseAlarm) {
    return new Processing(falseAlarm, false, OptionalDouble.empty(), 1e9, 4096, true, false);
  }

  /**
   * Neighbouring bins pass together and count once, so there are fewer cells than bins that pass.
   */
  @ParameterizedTest
  @CsvSource({
    "128, 64, 4, white, 0.3", "100, 48, 4, white, 0.2", "256, 1, 4, white, 0.2",
        "256, 4, 4, white, 0.2", "128, 16, 4, white, 0.3",
    "128, 64, 1, white, 0.3", "256, 1, 1, white, 0.1", "128, 64, 4, sloping, 0.2",
        "128, 64, 4, shared, 0.2", "128, 64, 4, dead, 0.2"
  })
  void noiseGivesCellsAtAboutTheStatedRate(
      int samples, int loops, int receivers, String kind, double least) {
    Schedule schedule =
        new Schedule(new int[] {0}, IntStream.range(0, receivers).toArray(), false, loops, 0.1, 0);
    Radar radar = Scene.radar(Board.XWR1642BOOST, Chirp.Sampling.COMPLEX, samples, schedule);
    FrameProcessor processor = new FrameProcessor(radar, null, at(1e-3));
    int frames = 200_000 / (samples * loops);
    int cells = 0;
    for (int seed = 0; seed < frames; seed++) {
      Scene scene = new Scene(radar, 7919L * seed).noise(kind.equals("sloping") ? 0.7 : 0);
      scene
          .sharedNoise(kind.equals("shared") ? 0.5 : 0)
          .gains(channel -> kind.equals("dead") && channel < 2 ? 0 : 1);
      cells += processor.process(scene.frame(0)).cells().size();
    }
    assertThat(cells / (1e-3 * frames * samples * loops)).isBetween(least, 2.0);
  }

  @ParameterizedTest
  @CsvSource({"128, 64", "100, 48", "251, 17", "64, 2", "200, 5", "128, 1"})
  void aVeryStrongEchoIsOneCell(int samples, int loops) {
    Radar radar = Scene.radar(Board.XWR1642BOOST, samples, loops, 0, 1);
    Random random = new Random(1);
    for (int seed = 0; seed < 12; seed++) {
      Target target =
          new Target(random.nextDouble(2, 20), random.nextDouble(-3, 3), 10, 40 + 5 * seed);

      assertThat(new Scene(radar, seed).noise().add(target).cells())
          .singleElement()
          .satisfies(cell -> assertThat(cell.rangeM()).isCloseTo(target.rangeM(), within(0.015)));
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 0, 45", "0, 4, 45", "6, 0, 60", "0, 6, 60", "3, 3, 60", "12, 12, 90"})
  void aWeakEchoIsKeptBesideAStrongOne(int rangeBins, int speedBins, double strongDb) {
    Target strong = new Target(40.3 * BIN, 5.4 * SPEED_BIN, 0, strongDb);
    Target weak = new Target((40.3 + rangeBins) * BIN, (5.4 + speedBins) * SPEED_BIN, 20, 22);

    assertThat(new Scene(RADAR, 1).noise().add(strong, weak).cells()).hasSize(2);
  }

  @Test
  void eachOfARowOfPostsIsACell() {
    Scene scene = new Scene(RADAR, 2).noise();
    IntStream.range(0, 20)
        .forEach(
            i -> scene.add(new Target((8 + 5.3 * i) * BIN, 0, 3.0 * i - 30, 30 + 5 * (i % 3))));

    assertThat(scene.cells()).hasSize(20);
  }

  @ParameterizedTest
  @CsvSource({"0.003, 0", "0.01, 0", "0.1, 0", "0, 0.003", "0, 0.01", "0, 0.1", "0.03, 0.03"})
  void theRidgesOfPhaseNoiseGiveNoCells(double jitter, double wobble) {
    int ghosts = 0;
    for (int seed = 0; seed < 10; seed++) {
      Scene scene =
          new Scene(RADAR, seed)
              .noise()
              .add(new Target(6 + 0.03 * seed, 0, 10, 70), jitter, wobble);
      List<RangeDopplerCell> cells = scene.add(new Target(15, 2, -20, 20)).cells();

      assertThat(cells).anyMatch(cell -> Math.abs(cell.rangeM() - 15) < 0.05);
      ghosts += cells.size() - 2;
    }
    assertThat(ghosts).isBetween(0, 2);
  }

  @Test
  void leakageAndAnOffsetAreNoCellsUnlessAskedFor() {
    Scene scene =
        new Scene(RADAR, 3).noise().add(new Target(0.1, 0, 0, 80), new Target(1.5, 0, 0, 45));
    Processing fromZero = new Processing(1e-6, false, OptionalDouble.of(0), 1, 10, true, false);

    assertThat(scene.cells()).singleElement().matches(cell -> Math.abs(cell.rangeM() - 1.5) < 0.02);
    assertThat(scene.cells(fromZero)).singleElement().matches(cell -> cell.rangeM() < 0.12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4.4, 7})
  void leakageThatWrapsRoundIsNoCellAndNoMirror(double binsBelowZero) {
    Scene scene =
        new Scene(RADAR, 3)
            .noise()
            .add(new Target((128 - binsBelowZero) * BIN, 0, 0, 70), new Target(6, 0, 0, 45));

    FrameCells frame = new FrameProcessor(RADAR, null, Processing.DEFAULTS).process(scene.frame(0));

    assertThat(frame.cells()).singleElement().matches(cell -> Math.abs(cell.rangeM() - 6) < 0.02);
    assertThat(frame.wrapped()).isTrue();
    assertThat(frame.mirrored()).isFalse();
    assertThat(scene.cells(at(1e-6))).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"3, 100, false", "3, 124, false", "125, 30, true"})
  void theRemovedEchoesTellWhetherTheRangesAreMirrored(
      int stillBin, int movingBin, boolean mirrored) {
    Scene scene =
        new Scene(RADAR, 3)
            .noise()
            .add(new Target(stillBin * BIN, 0, 0, 60), new Target(movingBin * BIN, 2, 0, 45));
    Processing moving = new Processing(1e-6, true, OptionalDouble.empty(), 1e9, 10, true, false);

    assertThat(new FrameProcessor(RADAR, null, moving).process(scene.frame(0)).mirrored())
        .isEqualTo(mirrored);
  }

  @Test
  void denseCellsFillTheMainLobesAndTheLimitSparesThePeaks() {
    Scene scene =
        new Scene(RADAR, 3)
            .noise()
            .add(new Target(0.1, 0, 0, 80), new Target(6.1, 2, 0, 80), new Target(15, -3, 0, 22));

    List<RangeDopplerCell> all =
        scene.cells(new Processing(1e-6, false, OptionalDouble.empty(), 1e9, 99, true, true));
    List<RangeDopplerCell> few =
        scene.cells(new Processing(1e-6, false, OptionalDouble.empty(), 1e9, 3, true, true));

    assertThat(all)
        .hasSizeBetween(18, 32)
        .allMatch(
            cell ->
                Math.min(Math.abs(cell.rangeM() - 6.1), Math.abs(cell.rangeM() - 15)) < 2.1 * BIN);
    assertThat(few).hasSize(3).anyMatch(cell -> Math.abs(cell.rangeM() - 15) < 0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 50})
  void removingWhatIsStaticUncoversASlowTarget(int loops) {
    Radar radar = Scene.radar(Board.XWR1642BOOST, 128, loops, 0, 1);
    Target slow = new Target(6, 2.2 * radar.speedBinMps(), 20, 30);
    Scene scene =
        new Scene(radar, 4)
            .noise()
            .add(new Target(6, 0, 0, 75), slow, new Target(12, 1.2 * radar.speedBinMps(), 0, 50));
    Processing moving = new Processing(1e-6, true, OptionalDouble.empty(), 1e9, 10, true, false);

    assertThat(scene.cells(moving))
        .hasSize(2)
        .first()
        .satisfies(
            cell -> assertThat(cell.radialVelocityMps()).isCloseTo(slow.speedMps(), within(0.05)));
  }

  @Test
  void theStrongestCellsAreKeptAndTheRestCounted() {
    Scene scene =
        new Scene(RADAR, 5)
            .noise()
            .add(new Target(4, 1, 0, 25), new Target(9, 1, 0, 40), new Target(14, 1, 0, 30));
    Processing one = new Processing(1e-6, false, OptionalDouble.empty(), 1e9, 1, true, false);
    FrameCells frame = new FrameProcessor(RADAR, null, one).process(scene.frame(0));

    assertThat(frame.cells()).singleElement().matches(cell -> Math.abs(cell.rangeM() - 9) < 0.02);
    assertThat(frame.surplus()).isEqualTo(2);
  }

  @Test
  void silenceHasNoCellsAndAPureToneHasOne() {
    assertThat(new Scene(RADAR, 6).cells()).isEmpty();
    assertThat(new Scene(RADAR, 6).add(new Target(7.7, 1.1, 0, 40)).cells()).hasSize(1);
  }

  @Test
  void samplesThatAreNotNumbersAreRefused() {
    Scene scene = new Scene(RADAR, 7).noise().gains(channel -> channel == 3 ? Double.NaN : 1);

    assertThatThrownBy(scene::cells)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("NaN");
  }
}
