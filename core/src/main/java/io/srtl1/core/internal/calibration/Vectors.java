package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.ComplexVector;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on steering vectors. Each result is a new vector. */
public final class Vectors {
  private Vectors() {}

  /** exp(j phase(m)) for each element m. */
  public static ComplexVector phasors(int length, IntToDoubleFunction phase) {
    ComplexVector vector = new ComplexVector(length);
    for (int m = 0; m < length; m++) {
      double radians = phase.applyAsDouble(m);
      vector.set(m, StrictMath.cos(radians), StrictMath.sin(radians));
    }
    return vector;
  }

  public static ComplexVector ones(int length) {
    return phasors(length, m -> 0);
  }

  static ComplexVector scaled(double factor, ComplexVector vector) {
    ComplexVector scaled = new ComplexVector(vector.length());
    scaled.assign(factor, vector);
    return scaled;
  }

  static ComplexVector unit(ComplexVector vector) {
    return scaled(1 / Math.sqrt(vector.energy()), vector);
  }

  /** As re, im, re, im... */
  static float[] interleaved(ComplexVector vector) {
    float[] iq = new float[2 * vector.length()];
    for (int m = 0; m < vector.length(); m++) {
      iq[2 * m] = (float) vector.re()[m];
      iq[2 * m + 1] = (float) vector.im()[m];
    }
    return iq;
  }

  /** a(m) b(m). */
  static ComplexVector times(ComplexVector a, ComplexVector b) {
    return product(a, b, 1);
  }

  /** a(m) conj(b(m)). */
  public static ComplexVector timesConjugate(ComplexVector a, ComplexVector b) {
    return product(a, b, -1);
  }

  /** The vector in the common phase that brings it nearest to the reference. */
  public static ComplexVector aligned(ComplexVector vector, ComplexVector reference) {
    double phase = StrictMath.atan2(vector.dotIm(reference), vector.dotRe(reference));
    ComplexVector turned = new ComplexVector(vector.length());
    turned.add(StrictMath.cos(phase), StrictMath.sin(phase), vector);
    return turned;
  }

  /** From 0 to 1, whatever the norms. */
  static double coherence(ComplexVector a, ComplexVector b) {
    return Math.sqrt(a.squaredOverlap(b) / (a.energy() * b.energy()));
  }

  /** The polynomial through vectors that each have an arbitrary common phase. */
  static ComplexVector interpolate(double[] nodes, ComplexVector[] values, double at) {
    ComplexVector sum = new ComplexVector(values[0].length());
    ComplexVector value = values[0];
    for (int k = 0; k < nodes.length; k++) {
      double weight = 1;
      for (int n = 0; n < nodes.length; n++) {
        weight *= n == k ? 1 : (at - nodes[n]) / (nodes[k] - nodes[n]);
      }
      value = aligned(values[k], value);
      sum.add(weight, value);
    }
    return sum;
  }

  private static ComplexVector product(ComplexVector a, ComplexVector b, int sign) {
    ComplexVector product = new ComplexVector(a.length());
    for (int m = 0; m < a.length(); m++) {
      double re = b.re()[m];
      double im = sign * b.im()[m];
      product.set(m, a.re()[m] * re - a.im()[m] * im, a.re()[m] * im + a.im()[m] * re);
    }
    return product;
  }
}
