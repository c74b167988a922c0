package io.srtl1.core.internal.kernel;

import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;

/** A mutable float32 vector, padded to whole panels so that no kernel needs a tail loop. */
public record ComplexFloats(float[] re, float[] im) {
  /** Far below float32's precision at the solver's scale, and far above its slow subnormals. */
  private static final double NEGLIGIBLE = 1e-12;

  public ComplexFloats(int length) {
    this(new float[PanelMatrix.padded(length)], new float[PanelMatrix.padded(length)]);
  }

  public static ComplexFloats[] many(int count, int length) {
    ComplexFloats[] vectors = new ComplexFloats[count];
    Arrays.setAll(vectors, i -> new ComplexFloats(length));
    return vectors;
  }

  /** Rounds to float32, with negligible values made zero. */
  public static float narrow(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
  }

  /** The squared modulus of one entry. */
  public float power(int i) {
    return re[i] * re[i] + im[i] * im[i];
  }

  /**
   * Whether an entry's squared modulus passes a limit, as a number, with no branch to mispredict.
   */
  public int oneIfAbove(int i, float limit) {
    return Float.floatToRawIntBits(limit - power(i)) >>> 31;
  }

  /** The squared 2-norm. */
  public float energy() {
    float real = 0;
    float imaginary = 0;
    for (int i = 0; i < re.length; i++) {
      real += re[i] * re[i];
      imaginary += im[i] * im[i];
    }
    return real + imaginary;
  }

  public void set(int i, float real, float imaginary) {
    re[i] = real;
    im[i] = imaginary;
  }

  public void assign(ComplexVector x) {
    for (int i = 0; i < x.length(); i++) {
      set(i, narrow(x.re()[i]), narrow(x.im()[i]));
    }
  }

  /** this += (aRe + j aIm) x. */
  public void add(float aRe, float aIm, ComplexFloats x) {
    for (int i = 0; i < re.length; i++) {
      set(i, re[i] + aRe * x.re[i] - aIm * x.im[i], im[i] + aRe * x.im[i] + aIm * x.re[i]);
    }
  }

  public void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }
}
