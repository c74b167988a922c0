package io.srtl1.fmcw.internal;

import io.srtl1.fmcw.internal.cfar.Peak;
import io.srtl1.fmcw.internal.cfar.PeakFinder;
import io.srtl1.fmcw.internal.spectrum.Axis;
import io.srtl1.fmcw.internal.spectrum.RangeDoppler;
import java.util.Arrays;
import java.util.List;

/** Whether echoes lie where I and Q the wrong way round would put them. For one thread. */
final class MirrorCheck {
  /** A false alarm is never this strong, so such an echo is evidence. */
  private static final double STRONG_SNR = 30;

  /** The receiver's filter empties this share of the spectrum, at its far end. */
  private static final double END = 0.1;

  private final boolean real;
  private final Axis range;
  private final RangeDoppler spectrum;
  private final PeakFinder finder;

  MirrorCheck(Radar radar, Axis range) {
    real = radar.chirp().isReal();
    this.range = range;
    Axis oneLoop = new Axis(1);
    spectrum = new RangeDoppler(range, oneLoop, radar.channels(), radar.adcBits(), false);
    finder =
        new PeakFinder(range, oneLoop, radar.channels(), Processing.DEFAULTS.falseAlarm(), false);
  }

  static boolean isStrong(Peak peak) {
    return peak.power() > STRONG_SNR * peak.noise();
  }

  /**
   * What moves may be at any range, so once the static echoes are removed, they are the evidence.
   */
  boolean looksMirrored(ComplexSamples removed) {
    AdcSamples silence =
        (loop, re, im) -> {
          Arrays.fill(re, 0);
          Arrays.fill(im, 0);
        };
    return looksMirrored(finder.find(spectrum.transform(silence, removed), null));
  }

  /**
   * Leakage and near echoes are the strongest. So the ends decide if they hold echoes, and
   * otherwise the halves do. But leakage can wrap round, so the far end does not decide against the
   * halves.
   */
  boolean looksMirrored(List<Peak> peaks) {
    double nearEnd = power(peaks, 1, 0, END);
    double farEnd = power(peaks, -1, 0, END);
    double near = power(peaks, 1, END, 0.5);
    double far = power(peaks, -1, END, 0.5);
    return !real
        && (nearEnd + farEnd > 0 ? farEnd > 4 * nearEnd && near <= 10 * far : far > 10 * near);
  }

  /** Between two shares of the spectrum, on one side of range 0. A DC offset is on neither. */
  private double power(List<Peak> peaks, int side, double from, double to) {
    double least = Math.max(0.5 * range.padding(), from * range.bins());
    double sum = 0;
    for (Peak peak : peaks) {
      double bin = side * range.signed(peak.rangeBin());
      sum += bin > least && bin <= to * range.bins() && isStrong(peak) ? peak.power() : 0;
    }
    return sum;
  }
}
