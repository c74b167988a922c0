package io.srtl1.fmcw.internal.spectrum;

import io.srtl1.fmcw.internal.Samples;
import java.util.Arrays;

/**
 * The two FFTs of a frame, in buffers that the next frame reuses. For one thread.
 *
 * <p>The Doppler FFT comes first: the samples arrive in the order that it needs, and a cell can
 * then be read at its exact range.
 */
public final class RangeDoppler {
  /** Floats in a cache line: the transposition moves squares of this side. */
  private static final int TILE = 16;

  private final Axis range;
  private final Axis doppler;
  private final Fft rangeFft;
  private final Fft dopplerFft;
  private final int channels;
  private final float fullScale;
  private final boolean removeStatic;

  /** A row for each Doppler bin, holding channel after channel of samples. */
  private final float[][] chirpRe;

  private final float[][] chirpIm;

  /** A row for each range bin, holding channel after channel of Doppler bins. */
  private final float[][] binRe;

  private final float[][] binIm;

  private final float[] mean;
  private int clipped;

  public RangeDoppler(Axis range, Axis doppler, int channels, int adcBits, boolean removeStatic) {
    this.range = range;
    this.doppler = doppler;
    this.channels = channels;
    this.removeStatic = removeStatic;
    fullScale = (1 << (adcBits - 1)) - 1;
    rangeFft = new Fft(range.bins());
    dopplerFft = new Fft(doppler.bins());
    chirpRe = new float[doppler.bins()][channels * range.length()];
    chirpIm = new float[doppler.bins()][channels * range.length()];
    binRe = new float[range.bins()][channels * doppler.bins()];
    binIm = new float[range.bins()][channels * doppler.bins()];
    mean = new float[channels * range.length()];
  }

  /** The heap that one of these takes. */
  public static long bytes(int samples, int loops, int channels) {
    return 8L * channels * Axis.binsFor(loops) * (samples + Axis.binsFor(samples));
  }

  /** Transforms a frame, and gives the mean power of its channels by range bin and Doppler bin. */
  public float[][] transform(Samples samples) {
    clipped = 0;
    for (int loop = 0; loop < doppler.length(); loop++) {
      samples.copyLoop(loop, chirpRe[loop], chirpIm[loop]);
      clipped += countClipped(chirpRe[loop]) + countClipped(chirpIm[loop]);
    }
    if (removeStatic) {
      subtractMean(chirpRe);
      subtractMean(chirpIm);
    }
    window(chirpRe, doppler);
    window(chirpIm, doppler);
    dopplerFft.transform(chirpRe, chirpIm);
    transpose(chirpRe, binRe);
    transpose(chirpIm, binIm);
    window(binRe, range);
    window(binIm, range);
    rangeFft.transform(binRe, binIm);
    return power();
  }

  /** How many values of the last frame were at the ADC's full scale. */
  public int clipped() {
    return clipped;
  }

  /** Each channel's re and im in a Doppler bin of the last frame, at a range between bins. */
  public double[] channelsAt(double rangeBin, int dopplerBin) {
    int samples = range.length();
    double stepRe = StrictMath.cos(2 * Math.PI * rangeBin / range.bins());
    double stepIm = -StrictMath.sin(2 * Math.PI * rangeBin / range.bins());
    float[] re = chirpRe[dopplerBin];
    float[] im = chirpIm[dopplerBin];
    double[] iq = new double[2 * channels];
    double turnRe = 1;
    double turnIm = 0;
    for (int n = 0; n < samples; n++) {
      double weightRe = range.weight(n) * turnRe;
      double weightIm = range.weight(n) * turnIm;
      for (int channel = 0, at = n; channel < channels; channel++, at += samples) {
        iq[2 * channel] += re[at] * weightRe - im[at] * weightIm;
        iq[2 * channel + 1] += re[at] * weightIm + im[at] * weightRe;
      }
      double nextRe = turnRe * stepRe - turnIm * stepIm;
      turnIm = turnRe * stepIm + turnIm * stepRe;
      turnRe = nextRe;
    }
    return iq;
  }

  /** A value far past full scale is in some other unit than counts, and is not clipped. */
  private int countClipped(float[] values) {
    int count = 0;
    for (float value : values) {
      if (Math.abs(value) >= fullScale && Math.abs(value) <= fullScale + 1) {
        count++;
      }
    }
    return count;
  }

  /** The mean is weighted by the window, so that a fast target adds nothing to it. */
  private void subtractMean(float[][] loops) {
    Arrays.fill(mean, 0);
    for (int loop = 0; loop < doppler.length(); loop++) {
      addTimes(loops[loop], doppler.weight(loop), mean);
    }
    for (int loop = 0; loop < doppler.length(); loop++) {
      addTimes(mean, -1, loops[loop]);
    }
  }

  private static void addTimes(float[] values, float factor, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  private static void window(float[][] rows, Axis axis) {
    for (int n = 0; n < axis.length(); n++) {
      scale(rows[n], axis.weight(n));
    }
    for (int n = axis.length(); n < axis.bins(); n++) {
      Arrays.fill(rows[n], 0);
    }
  }

  private static void scale(float[] row, float factor) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= factor;
    }
  }

  private void transpose(float[][] from, float[][] to) {
    int samples = range.length();
    for (int channel = 0; channel < channels; channel++) {
      for (int first = 0; first < from.length; first += TILE) {
        int end = Math.min(from.length, first + TILE);
        for (int n = 0; n < samples; n++) {
          gather(from, first, end, channel * samples + n, to[n], channel * from.length);
        }
      }
    }
  }

  private static void gather(float[][] rows, int first, int end, int column, float[] to, int at) {
    for (int row = first; row < end; row++) {
      to[at + row] = rows[row][column];
    }
  }

  private float[][] power() {
    float[][] power = new float[range.bins()][doppler.bins()];
    for (int r = 0; r < power.length; r++) {
      for (int channel = 0; channel < channels; channel++) {
        addPower(binRe[r], binIm[r], channel * doppler.bins(), power[r]);
      }
      scale(power[r], 1f / channels);
    }
    return power;
  }

  private static void addPower(float[] re, float[] im, int from, float[] sum) {
    for (int d = 0; d < sum.length; d++) {
      sum[d] += re[from + d] * re[from + d] + im[from + d] * im[from + d];
    }
  }
}
