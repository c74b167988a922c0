package io.srtl1.fmcw.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Geometry;
import io.srtl1.fmcw.internal.Scene.Target;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a cell says of its target. */
class RangeDopplerCellTest {
  private static final int[] FOUR = {0, 1, 2, 3};

  @ParameterizedTest
  @CsvSource({"128, 32", "100, 24"})
  void rangeSpeedAndNoiseAreAsGoodAsStated(int samples, int loops) {
    Radar radar = Scene.radar(Board.XWR1642BOOST, samples, loops, 0, 1);
    Random random = new Random(1);
    double[] sums = new double[3];
    int trials = 100;
    for (int seed = 0; seed < trials; seed++) {
      Target target = new Target(random.nextDouble(2, 20), random.nextDouble(-7, 7), 15, 20);
      Scene scene = new Scene(radar, seed).noise().add(target);
      RangeDopplerCell cell =
          scene.cells().stream()
              .min(Comparator.comparingDouble(c -> Math.abs(c.rangeM() - target.rangeM())))
              .orElseThrow();
      sums[0] += Math.pow((cell.rangeM() - target.rangeM()) / cell.rangeStdM(), 2);
      sums[1] +=
          Math.pow((cell.radialVelocityMps() - target.speedMps()) / cell.radialVelocityStdMps(), 2);
      sums[2] += cell.noiseVariance();
    }
    assertThat(Math.sqrt(sums[0] / trials)).isBetween(0.75, 1.25);
    assertThat(Math.sqrt(sums[1] / trials)).isBetween(0.75, 1.25);
    // A Hann window lets in 1.5 bins of noise on each axis.
    assertThat(sums[2] / trials * samples * loops / 2.25).isBetween(0.9, 1.12);
  }

  @ParameterizedTest
  @CsvSource({
    "1642boost, 0 1, false, 0.45", "1642boost, 0 1, false, 0.7", "1642boost, 1 0, false, -0.9",
        "1642boost, 0 1, true, 0.4",
    "1642boost, 0 1, true, -0.8", "1843boost, 0 2 1, false, 1.3", "1843boost, 1 0 2, false, -0.6",
        "1843boost, 0 2 1, true, 0.3",
    "6843isk, 0 1 2, false, 0.499", "6843ods, 0 1 2, false, 0.8", "6843aop, 0 1 2, false, -1.2"
  })
  void aMovingTargetIsOnePlaneWaveAtItsTrueSpeed(
      String name, String order, boolean bpm, double spans) {
    Board board = Board.parse(name);
    int[] transmitters = Arrays.stream(order.split(" ")).mapToInt(Integer::parseInt).toArray();
    Radar radar =
        Scene.radar(
            board, Chirp.Sampling.COMPLEX, 64, new Schedule(transmitters, FOUR, bpm, 32, 0.1, 0));
    Target target = new Target(9, spans * radar.speedSpanMps(), 22, 40);
    int[] signs = board.signs(radar.schedule());
    Scene scene = new Scene(radar, 1).noise().add(target).gains(channel -> signs[channel]);

    RangeDopplerCell cell = scene.cells().get(0);

    assertThat(cell.radialVelocityMps()).isCloseTo(target.speedMps(), within(0.02));
    assertThat(cell.rangeM()).isCloseTo(9, within(0.01));
    assertThat(scene.unexplained(cell, 22)).isLessThan(0.002);
  }

  @Test
  void chirpsThatGoBackToBackGiveOnePlaneWave() {
    Schedule schedule = new Schedule(new int[] {0, 1}, FOUR, false, 32, 0.1, 0).withSpacing(0.2);
    Radar radar = Scene.radar(Board.XWR1642BOOST, Chirp.Sampling.COMPLEX, 64, schedule);
    Scene scene =
        new Scene(radar, 1).noise().add(new Target(9, 0.4 * radar.speedSpanMps(), 22, 40));

    assertThat(scene.unexplained(scene.cells().get(0), 22)).isLessThan(0.002);
  }

  @Test
  void twoTargetsInACellAreNotTakenForOneThatIsFaster() {
    Radar radar = Scene.radar(Board.XWR1642BOOST, 64, 16, 0, 1);
    for (int seed = 0; seed < 200; seed++) {
      Scene scene =
          new Scene(radar, 104_729L * seed)
              .noise()
              .add(new Target(9, 3, -4, 35), new Target(9, 3, 1 + seed % 40, 35));

      assertThat(scene.cells()).anyMatch(cell -> Math.abs(cell.radialVelocityMps() - 3) < 0.3);
    }
  }

  @Test
  void aSpeedStaysFoldedIfThatIsAskedFor() {
    Radar radar = Scene.radar(Board.XWR1642BOOST, 64, 32, 0, 1);
    Scene scene = new Scene(radar, 1).noise().add(new Target(9, 0.7 * radar.speedSpanMps(), 0, 40));

    RangeDopplerCell cell =
        scene
            .cells(new Processing(1e-6, false, OptionalDouble.empty(), 1e9, 10, false, false))
            .get(0);

    assertThat(cell.radialVelocityMps() / radar.speedSpanMps()).isCloseTo(-0.3, within(0.01));
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheRangesOfTheSamplingAreReported(Chirp.Sampling sampling) {
    Radar radar =
        Scene.radar(
            Board.XWR1642BOOST,
            sampling,
            128,
            new Schedule(new int[] {0, 1}, FOUR, false, 32, 0.1, 0));
    Scene scene = new Scene(radar, 1).noise().add(new Target(7, -2, -30, 45));

    List<RangeDopplerCell> cells = scene.cells();

    assertThat(cells).hasSize(1);
    assertThat(cells.get(0).radialVelocityMps()).isCloseTo(-2, within(0.02));
    assertThat(scene.unexplained(cells.get(0), -30)).isLessThan(0.002);
  }

  @Test
  void oneLoopGivesRangeAndAngleButNoSpeed() {
    Scene scene = new Scene(Scene.radar(Board.XWR1843BOOST, 256, 1, 0, 2, 1), 1).noise();

    List<RangeDopplerCell> cells =
        scene.add(new Target(4, 0, 12, 35), new Target(11, 0, -40, 20)).cells();

    assertThat(cells).hasSize(2).allMatch(cell -> Double.isNaN(cell.radialVelocityMps()));
    assertThat(cells.get(1).rangeM()).isCloseTo(11, within(0.01));
    assertThat(scene.unexplained(cells.get(0), 12)).isLessThan(0.002);
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "5, 40", "1.5, -25", "20, 60"})
  void theCascadeHearsANearReflectorAsAPlaneWave(double rangeM, double azimuthDeg) {
    Schedule all =
        new Schedule(
            IntStream.range(0, 12).toArray(), IntStream.range(0, 16).toArray(), false, 4, 0.1, 0);
    Scene scene =
        new Scene(Scene.radar(Board.CASCADE, Chirp.Sampling.COMPLEX, 256, all), 1).noise();

    List<RangeDopplerCell> cells = scene.add(new Target(rangeM, 0, azimuthDeg, 50)).cells();

    assertThat(cells).hasSize(1);
    assertThat(scene.unexplained(cells.get(0), azimuthDeg)).isLessThan(0.002);
  }

  @Test
  void theRadarsOwnCorrectionsAreApplied() {
    Radar plain = Scene.radar(Board.XWR1642BOOST, 64, 16, 0, 1);
    double[] multipliers =
        IntStream.range(0, 16).mapToDouble(i -> i % 2 == 0 ? 1.0 / (1 + i) : 0).toArray();
    Radar radar =
        new Radar(
            plain.chirp(),
            plain.schedule(),
            16,
            new Corrections(0.07, multipliers),
            plain.antennas());
    Scene scene =
        new Scene(radar, 1)
            .noise()
            .add(new Target(5.07, 0, 10, 50))
            .gains(channel -> 1 + 2 * channel);

    RangeDopplerCell cell = scene.cells().get(0);

    assertThat(cell.rangeM()).isCloseTo(5, within(0.005));
    assertThat(scene.unexplained(cell, 10)).isLessThan(0.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"IWR6843ISK-ODS", "6843aop"})
  void aBoardsSignsAreAppliedOnce(String name) {
    Board board = Board.parse(name);
    Radar once = Scene.radar(board, 64, 16, 0, 1, 2);

    assertThat(once.corrections().multipliers()).contains(-1.0);
    assertThat(once.on(board).corrections().multipliers())
        .isEqualTo(once.corrections().multipliers());
  }

  @ParameterizedTest
  @CsvSource({
    "1642boost, 0 1 2 3 4 5 6 7, 0 0 0 0 0 0 0 0",
    "1843boost, 0 1 2 3 2 3 4 5 4 5 6 7, 1 1 1 1 0 0 0 0 1 1 1 1",
    "1843aop, 3 2 1 0 3 2 1 0 3 2 1 0, 0 0 0 0 1 1 1 1 2 2 2 2",
    "6843ods, 0 0 1 1 2 2 3 3 2 2 3 3, 0 1 1 0 0 1 1 0 2 3 3 2",
    "6843aop, 1 1 0 0 3 3 2 2 1 1 0 0, 1 0 1 0 3 2 3 2 3 2 3 2"
  })
  void thePhaseRisesAlongTisColumnsAndRows(String name, String across, String rowsDownwards) {
    Radar radar =
        Scene.radar(
            Board.parse(name), 64, 1, IntStream.range(0, across.length() > 16 ? 3 : 2).toArray());
    Geometry geometry = ArrayGeometry.of(Scene.array(radar)).orElseThrow();
    double top = Arrays.stream(geometry.z()).min().orElseThrow();

    assertThat(geometry.sign()).isEqualTo(1);
    assertThat(rounded(Arrays.stream(geometry.x()))).isEqualTo(across);
    assertThat(rounded(Arrays.stream(geometry.z()).map(z -> z - top))).isEqualTo(rowsDownwards);
  }

  @Test
  void theCellsDoNotDependOnTheThreads() throws IOException {
    Radar radar = Scene.radar(Board.XWR1843BOOST, 50, 20, 0, 2, 1);
    List<RawFrame> frames =
        IntStream.range(0, 12)
            .mapToObj(
                n -> new Scene(radar, n).noise().add(new Target(3 + n, n - 6, n, 30)).frame(n))
            .toList();

    List<FrameCells> alone = Scene.run(radar, frames, Processing.DEFAULTS, 1);

    assertThat(alone).extracting(FrameCells::number).isSorted().hasSize(12);
    assertThat(Scene.run(radar, frames, Processing.DEFAULTS, 5))
        .usingRecursiveComparison()
        .isEqualTo(alone);
  }

  private static String rounded(DoubleStream values) {
    return values.mapToObj(value -> Long.toString(Math.round(value))).collect(joining(" "));
  }
}
