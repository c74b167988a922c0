package io.srtl1.core.internal;

import java.util.Arrays;

/** A mutable float64 vector. Real and imaginary parts lie apart, so loops over it vectorise. */
public record ComplexVector(double[] re, double[] im) {
  public ComplexVector(int length) {
    this(new double[length], new double[length]);
  }

  public int length() {
    return re.length;
  }

  /** The modulus of one entry. */
  public double abs(int i) {
    return Math.sqrt(power(i));
  }

  /** The squared modulus of one entry. */
  public double power(int i) {
    return re[i] * re[i] + im[i] * im[i];
  }

  /** The squared 2-norm. */
  public double energy() {
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum += power(i);
    }
    return sum;
  }

  public void set(int i, double real, double imaginary) {
    re[i] = real;
    im[i] = imaginary;
  }

  public void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  /** this = a x. */
  public void assign(double a, ComplexVector x) {
    assign(a, x.re, re);
    assign(a, x.im, im);
  }

  private static void assign(double a, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = a * x[i];
    }
  }

  /** this(i) = a x(i). */
  public void assign(int i, double a, ComplexVector x) {
    set(i, a * x.re[i], a * x.im[i]);
  }

  /** this += a x. */
  public void add(double a, ComplexVector x) {
    add(a, x.re, re);
    add(a, x.im, im);
  }

  private static void add(double a, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * x[i];
    }
  }

  /** this += (aRe + j aIm) x. */
  public void add(double aRe, double aIm, ComplexVector x) {
    addFrom(0, aRe, aIm, x);
  }

  /** this += (aRe + j aIm) x, from one entry on. */
  public void addFrom(int first, double aRe, double aIm, ComplexVector x) {
    for (int i = first; i < re.length; i++) {
      set(i, re[i] + aRe * x.re[i] - aIm * x.im[i], im[i] + aRe * x.im[i] + aIm * x.re[i]);
    }
  }

  /** |this^H x|^2. */
  public double squaredOverlap(ComplexVector x) {
    double real = dotRe(x);
    double imaginary = dotIm(x);
    return real * real + imaginary * imaginary;
  }

  /** The real part of this^H x. */
  public double dotRe(ComplexVector x) {
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum += re[i] * x.re[i] + im[i] * x.im[i];
    }
    return sum;
  }

  /** The imaginary part of this^H x. */
  public double dotIm(ComplexVector x) {
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum += re[i] * x.im[i] - im[i] * x.re[i];
    }
    return sum;
  }
}
