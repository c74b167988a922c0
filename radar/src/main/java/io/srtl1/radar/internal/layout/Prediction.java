package io.srtl1.radar.internal.layout;

import io.srtl1.fmcw.internal.ComplexSamples;
import java.util.Arrays;

/** Linear prediction by Burg's method. Echoes are tones, so it fails only where they break off. */
final class Prediction {
  private Prediction() {}

  /** The size of each sample's error, when so many before it, a stride apart, predict it. */
  static double[] errors(ComplexSamples samples, int stride, int order) {
    int length = samples.length();
    ComplexSamples forward = new ComplexSamples(samples.re().clone(), samples.im().clone());
    ComplexSamples backward = new ComplexSamples(samples.re().clone(), samples.im().clone());
    for (int stage = 1; stage <= order; stage++) {
      reflect(forward, backward, stage * stride);
    }
    double[] errors = new double[length];
    Arrays.setAll(errors, i -> Math.sqrt(forward.power(i)));
    return errors;
  }

  /**
   * One stage of the lattice: f += k b and b += k* f, with k = -2 sum(f b*) / sum(|f|^2 + |b|^2).
   */
  private static void reflect(ComplexSamples forward, ComplexSamples backward, int lag) {
    float[] fRe = forward.re();
    float[] fIm = forward.im();
    float[] bRe = backward.re();
    float[] bIm = backward.im();
    double crossRe = 0;
    double crossIm = 0;
    double energy = Double.MIN_NORMAL;
    for (int f = lag, b = 0; f < fRe.length; f++, b++) {
      crossRe += fRe[f] * bRe[b] + fIm[f] * bIm[b];
      crossIm += fIm[f] * bRe[b] - fRe[f] * bIm[b];
      energy += fRe[f] * fRe[f] + fIm[f] * fIm[f] + bRe[b] * bRe[b] + bIm[b] * bIm[b];
    }
    float kRe = (float) (-2 * crossRe / energy);
    float kIm = (float) (-2 * crossIm / energy);
    for (int f = lag, b = 0; f < fRe.length; f++, b++) {
      float re = fRe[f];
      float im = fIm[f];
      fRe[f] += kRe * bRe[b] - kIm * bIm[b];
      fIm[f] += kRe * bIm[b] + kIm * bRe[b];
      bRe[b] += kRe * re + kIm * im;
      bIm[b] += kRe * im - kIm * re;
    }
  }
}
