package io.srtl1.fmcw.internal.spectrum;

import java.util.Arrays;

/**
 * One axis of the range-Doppler map: a Hann window over its samples, and an FFT that pads them with
 * zeros to a power of two. Distances are in bins of that FFT. Immutable.
 */
public final class Axis {
  /** Entries of the envelope for each bin. */
  private static final int ENVELOPE_STEPS = 8;

  /** Steps of the table of asymmetries, across one bin. */
  private static final int ASYMMETRY_STEPS = 64;

  private final int length;
  private final int bins;
  private final float[] window;
  private final float[] envelope;

  /**
   * The asymmetry of a tone that lies from half a bin below the middle bin to half a bin above it.
   */
  private final double[] asymmetries = new double[ASYMMETRY_STEPS + 1];

  public Axis(int length) {
    this.length = length;
    bins = binsFor(length);
    window = new float[length];
    for (int n = 0; n < length; n++) {
      double sine = StrictMath.sin(Math.PI * (n + 0.5) / length);
      window[n] = length == 1 ? 1 : (float) (2 * sine * sine / length);
    }
    envelope = new float[ENVELOPE_STEPS * bins / 2 + 1];
    double highest = 0;
    for (int i = envelope.length - 1; i >= 0; i--) {
      highest = Math.max(highest, response((double) i / ENVELOPE_STEPS));
      envelope[i] = (float) highest;
    }
    for (int i = 0; i <= ASYMMETRY_STEPS; i++) {
      double x = (double) i / ASYMMETRY_STEPS - 0.5;
      asymmetries[i] = asymmetry(response(x + 1), response(x), response(x - 1));
    }
  }

  public static int binsFor(int length) {
    return Integer.highestOneBit(2 * length - 1);
  }

  public int length() {
    return length;
  }

  public int bins() {
    return bins;
  }

  /** The weights sum to 1, so a tone keeps its amplitude. */
  public float weight(int n) {
    return window[n];
  }

  /** Bins for each bin of an FFT with no padding. */
  public double padding() {
    return (double) bins / length;
  }

  public int wrap(int bin) {
    return bin & (bins - 1);
  }

  /** The same place on the circle, from -bins / 2 up to bins / 2. */
  public double signed(double bin) {
    return bin - bins * Math.floor(bin / bins + 0.5);
  }

  /** The amplitude that a tone of 1 has this far from its peak. */
  public double response(double distance) {
    double x = distance / padding();
    return length == 1 ? 1 : Math.abs(dirichlet(x) + (dirichlet(x - 1) + dirichlet(x + 1)) / 2);
  }

  /** The most that a tone of 1 has this far from its peak, or farther. */
  public double envelope(double distance) {
    return envelope[Math.max(0, (int) (Math.abs(signed(distance)) * ENVELOPE_STEPS) - 1)];
  }

  /** How far above the middle one of three bins a tone lies that gives them these amplitudes. */
  public double offset(double below, double middle, double above) {
    if (length <= 2) {
      return 0;
    }
    double wanted =
        Math.max(
            asymmetries[0],
            Math.min(asymmetries[ASYMMETRY_STEPS], asymmetry(below, middle, above)));
    int found = Arrays.binarySearch(asymmetries, 1, ASYMMETRY_STEPS, wanted);
    int step = found < 0 ? -found - 2 : found;
    return (step + (wanted - asymmetries[step]) / (asymmetries[step + 1] - asymmetries[step]))
            / ASYMMETRY_STEPS
        - 0.5;
  }

  /** The standard deviation of {@link #offset}, for a peak with this SNR over all channels. */
  public double offsetStd(double snr) {
    double unknown = 1 / Math.sqrt(12);
    // No real echo is a point, so the deviation stops at a hundredth of a bin.
    return padding() * (length <= 2 ? unknown : Math.min(unknown, Math.sqrt(0.36 / snr + 1e-4)));
  }

  private static double asymmetry(double below, double middle, double above) {
    return (above - below) / (below + 2 * middle + above);
  }

  private double dirichlet(double x) {
    double denominator = length * StrictMath.sin(Math.PI * x / length);
    return Math.abs(denominator) < 1e-9 ? 1 : StrictMath.sin(Math.PI * x) / denominator;
  }
}
