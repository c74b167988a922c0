package io.srtl1.fmcw.internal.channel;

/** Arithmetic on complex values that are stored as re, im, re, im. */
final class Phasors {
  private Phasors() {}

  static void multiply(double[] iq, int index, double re, double im) {
    double oldRe = iq[2 * index];
    iq[2 * index] = oldRe * re - iq[2 * index + 1] * im;
    iq[2 * index + 1] = oldRe * im + iq[2 * index + 1] * re;
  }

  static void turn(double[] iq, int index, double radians) {
    multiply(iq, index, StrictMath.cos(radians), StrictMath.sin(radians));
  }

  static double energy(double[] iq) {
    double sum = 0;
    for (double part : iq) {
      sum += part * part;
    }
    return sum;
  }
}
