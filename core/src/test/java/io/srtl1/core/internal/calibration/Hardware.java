package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Geometry;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A real array for tests: each element has a fixed error, and one that ripples with azimuth. */
final class Hardware {
  final Random random;
  private final Geometry geometry;
  private final double[][] draws;
  private final double ripple;

  /** The fixed errors are 1 dB and 15 degrees, and the ripple is in radians and nepers. */
  Hardware(AntennaArray design, double ripple, long seed) {
    this.ripple = ripple;
    random = new Random(seed);
    geometry = ArrayGeometry.of(design).orElseThrow();
    draws = new double[geometry.elements()][6];
    for (double[] row : draws) {
      Arrays.setAll(row, i -> random.nextGaussian());
    }
  }

  static AntennaArray.Builder line(int elements) {
    return AntennaArray.builder("line")
        .positions(IntStream.range(0, elements).asDoubleStream().toArray());
  }

  static AntennaArray.Builder ring(int elements, double radius) {
    return AntennaArray.builder("ring")
        .coordinates(
            IntStream.range(0, elements)
                .mapToDouble(m -> 2 * Math.PI * m / elements)
                .mapToObj(turn -> new double[] {radius * Math.sin(turn), radius * Math.cos(turn)})
                .toArray(double[][]::new));
  }

  /** Eight elements in a row, and four above them. */
  static AntennaArray.Builder board() {
    return AntennaArray.builder("board")
        .coordinates(
            IntStream.range(0, 12)
                .mapToObj(m -> m < 8 ? new double[] {m, 0, 0} : new double[] {m - 6, 0, 1})
                .toArray(double[][]::new));
  }

  ComplexVector response(double azimuthDeg, double elevationDeg) {
    ComplexVector response = new ComplexVector(geometry.elements());
    double turn = 5 * Math.toRadians(azimuthDeg);
    for (int m = 0; m < response.length(); m++) {
      double[] d = draws[m];
      double gain = Math.exp(0.115 * d[0] + ripple * d[1] * Math.sin(turn + 3 * d[2]));
      double phase =
          geometry.phase(m, azimuthDeg, elevationDeg)
              + 0.26 * d[3]
              + ripple * d[4] * Math.sin(turn + 3 * d[5]);
      response.set(m, gain * Math.cos(phase), gain * Math.sin(phase));
    }
    return response;
  }

  /** The waves, each in a phase of its own, and noise. */
  float[] receive(double noiseVariance, ComplexVector... waves) {
    ComplexVector sum = new ComplexVector(geometry.elements());
    for (ComplexVector wave : waves) {
      double phase = 2 * Math.PI * random.nextDouble();
      sum.add(Math.cos(phase), Math.sin(phase), wave);
    }
    float[] iq = new float[2 * sum.length()];
    for (int i = 0; i < iq.length; i++) {
      double clean = i % 2 == 0 ? sum.re()[i / 2] : sum.im()[i / 2];
      iq[i] = (float) (clean + Math.sqrt(noiseVariance / 2) * random.nextGaussian());
    }
    return iq;
  }

  /** The mean share of a wave's energy, in dB, that a model gets wrong between two azimuths. */
  double errorDb(AntennaArray model, double fromDeg, double toDeg) {
    NominalResponse nominal = NominalResponse.of(model);
    int[] active = model.activeElements();
    double sum = 0;
    for (int n = 0; n < 200; n++) {
      double angle = fromDeg + (toDeg - fromDeg) * (n + 0.5) / 200;
      ComplexVector all = response(angle, 0);
      ComplexVector wave = new ComplexVector(active.length);
      for (int m = 0; m < active.length; m++) {
        wave.set(m, all.re()[active[m]], all.im()[active[m]]);
      }
      sum += 1 - nominal.at(angle).squaredOverlap(wave) / wave.energy();
    }
    return 10 * Math.log10(sum / 200);
  }
}
