package io.srtl1.fmcw.internal.spectrum;

import io.srtl1.fmcw.internal.AdcSamples;
import io.srtl1.fmcw.internal.ComplexSamples;
import io.srtl1.fmcw.internal.kernel.RowKernels;
import io.srtl1.fmcw.internal.kernel.RowLoops;
import java.util.Arrays;

/**
 * The two FFTs of a frame, in buffers that the next frame reuses. For one thread.
 *
 * <p>The Doppler FFT comes first: the samples arrive in the order that it needs, and a cell can
 * then be read at its exact range. Only the power is kept of the range FFT, so it takes a group of
 * channels at a time.
 */
public final class RangeDoppler {
  /** Shorter rows waste time at the ends of each loop, and longer ones leave the cache. */
  private static final int GROUP_COLUMNS = 256;

  private final RowKernels kernels = RowKernels.best();
  private final Axis range;
  private final Axis doppler;
  private final Fft rangeFft;
  private final Fft dopplerFft;
  private final float fullScale;
  private final int columns;
  private final int channels;
  private final int group;
  private final boolean removeStatic;

  /** A row for each Doppler bin, holding channel after channel of windowed samples. */
  private final float[][] chirpRe;

  private final float[][] chirpIm;

  /** A row for each range bin, holding the Doppler bins of channel after channel of a group. */
  private final float[][] binRe;

  private final float[][] binIm;

  /** The power of those, summed over the groups, in the order that the FFT leaves. */
  private final float[][] binPower;

  /** The range window, once for each channel. */
  private final float[] rangeWindows;

  private final float[][] power;
  private final ComplexSamples mean;
  private int clipped;

  public RangeDoppler(Axis range, Axis doppler, int channels, int adcBits, boolean removeStatic) {
    this.range = range;
    this.doppler = doppler;
    this.channels = channels;
    this.removeStatic = removeStatic;
    columns = channels * range.length();
    group = group(doppler.bins(), channels);
    fullScale = (1 << (adcBits - 1)) - 1;
    rangeFft = new Fft(range.bins());
    dopplerFft = new Fft(doppler.bins());
    chirpRe = RowLoops.allocate(doppler.bins(), columns);
    chirpIm = RowLoops.allocate(doppler.bins(), columns);
    binRe = RowLoops.allocate(range.bins(), group * doppler.bins());
    binIm = RowLoops.allocate(range.bins(), group * doppler.bins());
    binPower = RowLoops.allocate(range.bins(), group * doppler.bins());
    power = new float[range.bins()][doppler.bins()];
    mean = new ComplexSamples(columns);
    rangeWindows = RowLoops.allocate(1, columns)[0];
    for (int i = 0; i < columns; i++) {
      rangeWindows[i] = range.weight(i % range.length());
    }
  }

  /** The heap that one of these takes. */
  public static long bytes(int samples, int loops, int channels) {
    long bins = Axis.binsFor(loops);
    long chirps = (2 * bins + 4) * channels * samples;
    long maps = (3L * group((int) bins, channels) + 1) * bins * Axis.binsFor(samples);
    return Float.BYTES * (chirps + maps);
  }

  private static int group(int dopplerBins, int channels) {
    return Math.max(1, Math.min(channels, GROUP_COLUMNS / dopplerBins));
  }

  /**
   * Transforms a frame, and gives the mean power of its channels by range bin and Doppler bin. The
   * next frame overwrites it.
   */
  public float[][] transform(AdcSamples samples) {
    load(samples);
    if (removeStatic) {
      subtractMean(chirpRe, mean.re());
      subtractMean(chirpIm, mean.im());
    }
    return transformLoaded();
  }

  /** The same for a frame of one loop, less samples that have the range window already. */
  public float[][] transform(AdcSamples samples, ComplexSamples less) {
    load(samples);
    RowLoops.addTimes(less.re(), -1, columns, chirpRe[0]);
    RowLoops.addTimes(less.im(), -1, columns, chirpIm[0]);
    return transformLoaded();
  }

  /** What was taken from the last frame as static, under the range window. */
  public ComplexSamples removed() {
    return mean;
  }

  private float[][] transformLoaded() {
    dopplerFft.transform(chirpRe, chirpIm, columns);
    clear(binPower, 0);
    for (int first = 0; first < channels; first += group) {
      addPower(first, Math.min(group, channels - first));
    }
    for (int r = 0; r < power.length; r++) {
      meanOfChannels(binPower[rangeFft.reversed(r)], power[r]);
    }
    return power;
  }

  /** How many values of the last frame were at the ADC's full scale. */
  public int clipped() {
    return clipped;
  }

  /** Each channel's re and im in a Doppler bin of the last frame, at a range between bins. */
  public double[] channelsAt(double rangeBin, int dopplerBin) {
    int samples = range.length();
    double[] turns = powersOf(-2 * Math.PI * rangeBin / range.bins(), samples);
    double[] iq = new double[2 * channels];
    for (int channel = 0; channel < channels; channel++) {
      correlate(chirpRe[dopplerBin], chirpIm[dopplerBin], turns, channel, iq);
    }
    return iq;
  }

  /** Re and im of exp(j n radians), for each n below the count. */
  private static double[] powersOf(double radians, int count) {
    double stepRe = StrictMath.cos(radians);
    double stepIm = StrictMath.sin(radians);
    double[] turns = new double[2 * count];
    turns[0] = 1;
    for (int i = 2; i < turns.length; i += 2) {
      turns[i] = turns[i - 2] * stepRe - turns[i - 1] * stepIm;
      turns[i + 1] = turns[i - 2] * stepIm + turns[i - 1] * stepRe;
    }
    return turns;
  }

  private void correlate(float[] re, float[] im, double[] turns, int channel, double[] iq) {
    int first = channel * range.length();
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 0; n < range.length(); n++) {
      sumRe += re[first + n] * turns[2 * n] - im[first + n] * turns[2 * n + 1];
      sumIm += re[first + n] * turns[2 * n + 1] + im[first + n] * turns[2 * n];
    }
    iq[2 * channel] = sumRe;
    iq[2 * channel + 1] = sumIm;
  }

  /** Each loop gets both windows while it is in the cache. */
  private void load(AdcSamples samples) {
    clipped = 0;
    for (int loop = 0; loop < doppler.length(); loop++) {
      float[] re = chirpRe[loop];
      float[] im = chirpIm[loop];
      samples.copyLoop(loop, re, im);
      if (!(kernels.window(re, im, columns, rangeWindows, doppler.weight(loop)) < fullScale)) {
        // Counting is slow, so the rare loop that needs it is read again.
        samples.copyLoop(loop, re, im);
        clipped += countClipped(re) + countClipped(im);
        kernels.window(re, im, columns, rangeWindows, doppler.weight(loop));
      }
    }
    clear(chirpRe, doppler.length());
    clear(chirpIm, doppler.length());
  }

  /** A value far past full scale is in some other unit than counts, and is not clipped. */
  private int countClipped(float[] values) {
    int count = 0;
    for (int i = 0; i < columns; i++) {
      if (Math.abs(values[i]) >= fullScale && Math.abs(values[i]) <= fullScale + 1) {
        count++;
      }
    }
    return count;
  }

  /** The mean is weighted by the window, so that a fast target adds nothing to it. */
  private void subtractMean(float[][] loops, float[] mean) {
    Arrays.fill(mean, 0);
    for (int loop = 0; loop < doppler.length(); loop++) {
      RowLoops.addTimes(loops[loop], 1, mean.length, mean);
    }
    for (int loop = 0; loop < doppler.length(); loop++) {
      RowLoops.addTimes(mean, -doppler.weight(loop), mean.length, loops[loop]);
    }
  }

  private void addPower(int firstChannel, int count) {
    int samples = range.length();
    for (int i = 0; i < count; i++) {
      kernels.transpose(chirpRe, (firstChannel + i) * samples, samples, binRe, i * doppler.bins());
      kernels.transpose(chirpIm, (firstChannel + i) * samples, samples, binIm, i * doppler.bins());
    }
    clear(binRe, samples);
    clear(binIm, samples);
    rangeFft.addPower(binRe, binIm, count * doppler.bins(), binPower);
  }

  private void meanOfChannels(float[] sums, float[] means) {
    for (int first = means.length; first < group * means.length; first += means.length) {
      System.arraycopy(sums, first, means, 0, means.length);
      RowLoops.addTimes(means, 1, means.length, sums);
    }
    Arrays.fill(means, 0);
    RowLoops.addTimes(sums, 1f / channels, means.length, means);
  }

  private static void clear(float[][] rows, int first) {
    for (int n = first; n < rows.length; n++) {
      Arrays.fill(rows[n], 0);
    }
  }
}
