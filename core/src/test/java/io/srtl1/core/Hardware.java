package io.srtl1.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** An array whose elements have errors that its model lacks, and seeded waves for it. */
final class Hardware {
  static final double[] SPARSE_30 = {
    0, 4, 6, 13, 15, 16, 18, 20, 21, 23, 24, 25, 26, 27, 29, 31, 32, 33, 35, 36, 38, 40, 46, 49, 50,
    53, 56, 57, 58, 59
  };
  static final Settings FIELD = Settings.defaults().with(Profile.FIELD);

  /** A plane wave. */
  record Source(double azimuthDeg, double elevationDeg, double amplitude) {
    Source(double azimuthDeg) {
      this(azimuthDeg, 0, 1);
    }
  }

  final Random random = new Random(12);
  private final double[][] coordinates;
  private final double[] gains;
  private final double[] phases;

  /** Each row is x, y and z in half-wavelengths. */
  Hardware(double[][] coordinates) {
    this.coordinates = coordinates;
    gains = Scenes.range(1, 0, coordinates.length);
    phases = new double[coordinates.length];
  }

  static Hardware line(double... positions) {
    return new Hardware(
        Arrays.stream(positions).mapToObj(x -> new double[] {x, 0, 0}).toArray(double[][]::new));
  }

  static Hardware uniform(int elements) {
    return line(Scenes.range(0, 1, elements));
  }

  AntennaArray.Builder model() {
    return AntennaArray.builder("hardware").coordinates(coordinates);
  }

  Solver solver(Settings settings) {
    return Estimator.of(model().build(), settings).newSolver();
  }

  /** The gain falls and the phase curves by this much, from the middle to the edges. */
  Hardware curve(double gainDb, double phaseDeg) {
    double half = coordinates[coordinates.length - 1][0] / 2;
    for (int m = 0; m < gains.length; m++) {
      double edge = Math.pow(coordinates[m][0] / half - 1, 2);
      gains[m] = Math.pow(10, -gainDb * edge / 20);
      phases[m] = Math.toRadians(phaseDeg * edge);
    }
    return this;
  }

  /** Draws new errors with these deviations, one for each group of neighbours. */
  Hardware scatter(double gainDb, double phaseDeg, int group) {
    for (int m = 0; m < gains.length; m++) {
      boolean first = m % group == 0;
      gains[m] = first ? Math.pow(10, gainDb * random.nextGaussian() / 20) : gains[m - 1];
      phases[m] = first ? Math.toRadians(phaseDeg * random.nextGaussian()) : phases[m - 1];
    }
    return this;
  }

  double uniform(double from, double to) {
    return from + (to - from) * random.nextDouble();
  }

  float[] snapshot(double noiseVariance, List<Source> sources) {
    return block(1, true, noiseVariance, sources);
  }

  /** Coherent sources keep their phases against each other. */
  float[] block(int snapshots, boolean coherent, double noiseVariance, List<Source> sources) {
    float[] iq = new float[2 * snapshots * gains.length];
    double[] offsets = random.doubles(sources.size(), 0, 2 * Math.PI).toArray();
    for (int t = 0; t < snapshots; t++) {
      double common = uniform(0, 2 * Math.PI);
      for (int k = 0; k < offsets.length; k++) {
        add(
            sources.get(k),
            coherent ? common + offsets[k] : uniform(0, 2 * Math.PI),
            iq,
            2 * t * gains.length);
      }
    }
    for (int i = 0; i < iq.length; i++) {
      iq[i] += (float) (Math.sqrt(noiseVariance / 2) * random.nextGaussian());
    }
    return iq;
  }

  /** The detection nearest a source, by the larger of its two errors. */
  static Detection nearest(Estimate estimate, Source source) {
    return estimate.detections().stream()
        .min(Comparator.comparingDouble(found -> errorDeg(found, source)))
        .orElseThrow();
  }

  static double errorDeg(Detection found, Source source) {
    return Math.max(
        Math.abs(Math.IEEEremainder(found.angleDeg() - source.azimuthDeg(), 360)),
        Math.abs(found.elevationDeg().orElse(0) - source.elevationDeg()));
  }

  /** The right count, with a detection near each source. */
  static boolean isRight(Estimate estimate, List<Source> sources, double toleranceDeg) {
    return estimate.detections().size() == sources.size()
        && sources.stream()
            .allMatch(source -> errorDeg(nearest(estimate, source), source) <= toleranceDeg);
  }

  /** The share of some trials that succeed. */
  static double share(int trials, BooleanSupplier trial) {
    double share =
        IntStream.range(0, trials).filter(i -> trial.getAsBoolean()).count() / (double) trials;
    return share;
  }

  private void add(Source source, double start, float[] iq, int at) {
    double az = Math.toRadians(source.azimuthDeg());
    double el = Math.toRadians(source.elevationDeg());
    for (int m = 0; m < gains.length; m++) {
      double[] p = coordinates[m];
      double path =
          (p[0] * Math.sin(az) + p[1] * Math.cos(az)) * Math.cos(el) + p[2] * Math.sin(el);
      double phase = start + phases[m] - Math.PI * path;
      iq[at + 2 * m] += (float) (source.amplitude() * gains[m] * Math.cos(phase));
      iq[at + 2 * m + 1] += (float) (source.amplitude() * gains[m] * Math.sin(phase));
    }
  }
}
