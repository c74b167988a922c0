package io.srtl1.core;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Steering;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/** Seeded snapshots of plane waves in noise. */
public final class Scenes {
  private final DoubleFunction<ComplexVector> response;
  private final Random random;

  public Scenes(DoubleFunction<ComplexVector> response, long seed) {
    this.response = response;
    random = new Random(seed);
  }

  public Scenes(AntennaArray array, long seed) {
    this(new Steering(array, new Dictionary(array))::at, seed);
  }

  public static AntennaArray.Builder line(int elements) {
    return AntennaArray.builder("line").positions(range(0, 1, elements));
  }

  public static double[] range(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + step * i).toArray();
  }

  /** A response, sampled as a table with no positions. */
  public static AntennaArray tabulate(DoubleFunction<ComplexVector> response, double[] anglesDeg) {
    ZMatrixRMaj table = new ZMatrixRMaj(response.apply(0).length(), anglesDeg.length);
    for (int n = 0; n < anglesDeg.length; n++) {
      ComplexVector column = response.apply(anglesDeg[n]);
      for (int m = 0; m < column.length(); m++) {
        table.set(m, n, column.re()[m], column.im()[m]);
      }
    }
    return AntennaArray.builder("table").anglesDeg(anglesDeg).manifold(table).build();
  }

  public static ComplexVector gaussian(Random random, int length) {
    ComplexVector vector = new ComplexVector(length);
    for (int i = 0; i < length; i++) {
      vector.set(i, random.nextGaussian(), random.nextGaussian());
    }
    return vector;
  }

  public static double[] angles(Estimate estimate) {
    return estimate.detections().stream().mapToDouble(Detection::angleDeg).sorted().toArray();
  }

  /** iq times gain exp(j phase). */
  public static float[] times(float[] iq, double gain, double phase) {
    float[] out = new float[iq.length];
    for (int i = 0; i < iq.length; i += 2) {
      out[i] = (float) (gain * (iq[i] * Math.cos(phase) - iq[i + 1] * Math.sin(phase)));
      out[i + 1] = (float) (gain * (iq[i] * Math.sin(phase) + iq[i + 1] * Math.cos(phase)));
    }
    return out;
  }

  public double uniform(double from, double to) {
    return from + (to - from) * random.nextDouble();
  }

  /** Sources of amplitude 1 and any phase. */
  public float[] snapshot(double noiseVariance, double... anglesDeg) {
    return snapshot(noiseVariance, anglesDeg, range(1, 0, anglesDeg.length));
  }

  public float[] snapshot(double noiseVariance, double[] anglesDeg, double[] amplitudes) {
    ComplexVector y = gaussian(random, response.apply(0).length());
    y.assign(Math.sqrt(noiseVariance / 2), y);
    for (int k = 0; k < anglesDeg.length; k++) {
      double phase = uniform(0, 2 * Math.PI);
      double size = amplitudes[k];
      y.add(size * Math.cos(phase), size * Math.sin(phase), response.apply(anglesDeg[k]));
    }
    float[] iq = new float[2 * y.length()];
    for (int m = 0; m < y.length(); m++) {
      iq[2 * m] = (float) y.re()[m];
      iq[2 * m + 1] = (float) y.im()[m];
    }
    return iq;
  }
}
