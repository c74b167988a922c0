package io.srtl1.fmcw.internal;

/** Samples in memory, as real and imaginary parts. Nobody changes them once they are filled. */
public record ComplexSamples(float[] re, float[] im) {
  public ComplexSamples(int length) {
    this(new float[length], new float[length]);
  }

  public int length() {
    return re.length;
  }

  public double power(int index) {
    return (double) re[index] * re[index] + (double) im[index] * im[index];
  }

  public void copy(int from, int count, ComplexSamples to, int at) {
    System.arraycopy(re, from, to.re, at, count);
    System.arraycopy(im, from, to.im, at, count);
  }
}
