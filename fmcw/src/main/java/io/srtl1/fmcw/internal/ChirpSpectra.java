package io.srtl1.fmcw.internal;

import io.srtl1.fmcw.internal.kernel.RowLoops;
import io.srtl1.fmcw.internal.spectrum.Axis;
import io.srtl1.fmcw.internal.spectrum.Fft;
import java.util.Arrays;

/** The range FFT of many chirps, under a Hann window. */
public final class ChirpSpectra {
  private final int samples;
  private final int count;
  private final Fft fft;
  private final float[][] re;
  private final float[][] im;

  /** The chirps follow each other, and each has this many samples. */
  public ChirpSpectra(ComplexSamples chirps, int samples) {
    Axis range = new Axis(samples);
    this.samples = samples;
    count = chirps.length() / samples;
    fft = new Fft(range.bins());
    re = RowLoops.allocate(range.bins(), count);
    im = RowLoops.allocate(range.bins(), count);
    for (int n = 0; n < samples; n++) {
      for (int chirp = 0; chirp < count; chirp++) {
        re[n][chirp] = range.weight(n) * chirps.re()[chirp * samples + n];
        im[n][chirp] = range.weight(n) * chirps.im()[chirp * samples + n];
      }
    }
    fft.transform(re, im, count);
  }

  /** What one range bin holds in each chirp. */
  public ComplexSamples bin(int bin) {
    return new ComplexSamples(Arrays.copyOf(re[bin], count), Arrays.copyOf(im[bin], count));
  }

  /** The mean power of each range bin. */
  public double[] profile() {
    double[] profile = new double[re.length];
    for (int bin = 0; bin < profile.length; bin++) {
      for (int chirp = 0; chirp < count; chirp++) {
        profile[bin] += re[bin][chirp] * re[bin][chirp] + im[bin][chirp] * im[bin][chirp];
      }
      profile[bin] /= count;
    }
    return profile;
  }

  /**
   * The windowed samples of the loop whose every bin is the median of these loops. An echo that
   * passes through a bin leaves no trail in a median, as it would in a mean.
   */
  ComplexSamples medianLoop(int channels) {
    float[][] medianRe = medians(re, channels);
    float[][] medianIm = medians(im, channels);
    // With the two parts exchanged, the forward FFT is the inverse.
    fft.transform(medianIm, medianRe, channels);
    ComplexSamples loop = new ComplexSamples(channels * samples);
    for (int i = 0; i < loop.length(); i++) {
      loop.re()[i] = medianRe[i % samples][i / samples] / re.length;
      loop.im()[i] = medianIm[i % samples][i / samples] / re.length;
    }
    return loop;
  }

  private float[][] medians(float[][] part, int channels) {
    float[][] medians = RowLoops.allocate(part.length, channels);
    float[] values = new float[count / channels];
    for (int bin = 0; bin < part.length; bin++) {
      for (int channel = 0; channel < channels; channel++) {
        for (int loop = 0; loop < values.length; loop++) {
          values[loop] = part[bin][loop * channels + channel];
        }
        Arrays.sort(values);
        medians[bin][channel] = values[values.length / 2];
      }
    }
    return medians;
  }
}
