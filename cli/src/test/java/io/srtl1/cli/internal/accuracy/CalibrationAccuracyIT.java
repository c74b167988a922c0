package io.srtl1.cli.internal.accuracy;

import static io.srtl1.cli.internal.support.InProcess.detected;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.Bench;
import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.core.internal.Scorer;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.RandomScene;
import io.srtl1.simulator.internal.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How much is lost by measuring the built-in array. It prints the figures of docs/calibration.md.
 */
@Tag("slow")
class CalibrationAccuracyIT {
  private static final Antenna ANTENNA = ImperfectAntenna.BUILT_IN;

  private Bench bench;
  private List<List<Source>> scenes;
  private double[][] snapshots;

  @Test
  void aOneDegreeSweepDetectsAsWellAsTheTrueManifold(@TempDir Path folder) throws IOException {
    bench = new Bench(folder);
    scenes =
        Stream.generate(() -> RandomScene.draw(ANTENNA, 10, bench.random)).limit(1000).toList();
    snapshots = scenes.stream().map(scene -> receive(scene, 0.01)).toArray(double[][]::new);
    Path truth = bench.file(".json");
    ArrayFileWriter.write(ANTENNA.array(), truth);
    Path ideal =
        bench.array(ANTENNA.array().positions().orElseThrow(), "positionUnit: 'half-wavelength'");

    double best = pd("true manifold", truth);
    double withPositions = pd("1-degree sweep, with positions", calibrate(1, "--array=" + ideal));
    double without = pd("1-degree sweep, no positions", calibrate(1, "--name=unknown"));
    double coarse = pd("5-degree sweep, with positions", calibrate(5, "--array=" + ideal));
    double uncalibrated = pd("ideal line", ideal);

    assertThat(withPositions).isGreaterThan(best - 0.03);
    assertThat(without).isGreaterThan(best - 0.03);
    assertThat(uncalibrated).isLessThan(coarse - 0.1);
  }

  /** Sixteen snapshots an angle at 30 dB, each with its own phase. */
  private Path calibrate(int stepDeg, String option) throws IOException {
    double[][] sweep =
        IntStream.range(0, 16 * (180 / stepDeg + 1))
            .map(i -> i / 16 * stepDeg - 90)
            .mapToObj(
                angle ->
                    receive(List.of(new Source(angle, 1, bench.random.uniform(-180, 180))), 1e-3))
            .toArray(double[][]::new);
    Path out = bench.file(".json");
    InProcess.srtl1(
            "calibrate",
            bench.npy(sweep),
            "--angles=-90:" + stepDeg + ":90",
            "--output",
            out,
            option)
        .ok();
    return out;
  }

  private double[] receive(List<Source> sources, double noiseVariance) {
    float[] iq = ANTENNA.receive(sources, noiseVariance, bench.random);
    return IntStream.range(0, iq.length).mapToDouble(i -> iq[i]).toArray();
  }

  private double pd(String label, Path array) throws IOException {
    List<JsonNode> events = bench.solve(array, snapshots);
    Score score = Score.NONE;
    for (int i = 0; i < scenes.size(); i++) {
      double[] angles = detected(events.get(i), "angleDeg");
      double[] amplitudes = detected(events.get(i), "amplitude");
      List<ScoredSource> found =
          IntStream.range(0, angles.length)
              .mapToObj(k -> new ScoredSource(angles[k], amplitudes[k]))
              .toList();
      score =
          score.plus(
              Scorer.PAPER.score(
                  scenes.get(i).stream()
                      .map(s -> new ScoredSource(s.angleDeg(), s.amplitude()))
                      .toList(),
                  found));
    }
    System.out.printf(
        Locale.ROOT,
        "%-32s Pd %.3f  Pfa %.4f  RMSE %.2f%n",
        label,
        score.pd(),
        score.pfa(),
        score.rmseDeg());
    return score.pd();
  }
}
