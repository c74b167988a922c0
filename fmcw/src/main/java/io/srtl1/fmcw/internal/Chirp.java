package io.srtl1.fmcw.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;

/**
 * One rising frequency ramp, and how it is sampled.
 *
 * @param startHz the frequency at the first sample
 * @param intervalS from the start of one chirp to the start of the next, on average
 */
public record Chirp(
    double startHz,
    double slopeHzPerS,
    double sampleRateHz,
    int samples,
    double intervalS,
    Sampling sampling) {
  public static final double LIGHT_MPS = 299_792_458;
  public static final int MOST_SAMPLES = 16_384;

  /** What the ADC gives, and so how much of the spectrum stands for ranges. */
  public enum Sampling {
    /** I and Q. All of the spectrum is ranges. */
    COMPLEX,
    /** I and Q. The upper half of the spectrum is the image band. */
    IMAGE_BAND,
    /** I alone. The upper half of the spectrum mirrors the lower. */
    REAL
  }

  public Chirp {
    if (slopeHzPerS < 0) {
      throw new InvalidInputException("A falling chirp (a negative slope) is not supported.");
    }
    Range.check("The start frequency in Hz", startHz, 1e8, 1e12);
    Range.check("The slope in Hz/s", slopeHzPerS, 1e6, 1e17);
    Range.check("The sample rate in Hz", sampleRateHz, 100, 1e11);
    Range.check("The number of samples in a chirp", samples, 8, MOST_SAMPLES);
    Range.check("The time from chirp to chirp in seconds", intervalS, 1e-8, 100);
  }

  public boolean isReal() {
    return sampling == Sampling.REAL;
  }

  /** The frequency in the middle of the samples, to which a cell's phases belong. */
  public double centreHz() {
    return startHz + slopeHzPerS * samples / sampleRateHz / 2;
  }

  public double wavelengthM() {
    return LIGHT_MPS / centreHz();
  }

  /** The range whose beat frequency is the sample rate. */
  public double rangeSpanM() {
    return LIGHT_MPS * sampleRateHz / (2 * slopeHzPerS);
  }

  /** The Doppler shift of this speed adds to the beat frequency as much as this range does. */
  public double rangeShiftM(double speedMps) {
    return speedMps * centreHz() / slopeHzPerS;
  }

  public double rangeBinM() {
    return rangeSpanM() / samples;
  }

  public double maxRangeM() {
    return sampling == Sampling.COMPLEX ? rangeSpanM() : rangeSpanM() / 2;
  }
}
