package io.srtl1.fmcw.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.cfar.Peak;
import io.srtl1.fmcw.internal.cfar.PeakFinder;
import io.srtl1.fmcw.internal.channel.Aligner;
import io.srtl1.fmcw.internal.channel.Aligner.Aligned;
import io.srtl1.fmcw.internal.spectrum.Axis;
import io.srtl1.fmcw.internal.spectrum.RangeDoppler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns raw frames into cells, one at a time. No frame affects another. For one thread. */
public final class FrameProcessor {
  /** A frame that has lost more than this share is reported with no cells. */
  private static final double MOST_LOSS = 0.5;

  /** The transmitter leaks straight into the receivers, as a still echo within these. */
  private static final double LEAKAGE_M = 0.15;

  private static final double LEAKAGE_BINS = 1.5;

  /** A false alarm is never this strong, so such an echo is evidence. */
  private static final double STRONG_SNR = 30;

  private static final float[][] NO_MAP = {};

  private final Radar radar;
  private final Processing processing;
  private final Axis range;
  private final Axis doppler;
  private final RangeDoppler spectrum;
  private final PeakFinder finder;
  private final Aligner aligner;

  /** Without an array, no speed is unfolded, and every near target counts as straight ahead. */
  public FrameProcessor(Radar radar, @Nullable AntennaArray array, Processing processing) {
    if (processing.removeStatic() && radar.schedule().loops() == 1) {
      throw new InvalidInputException(
          "With one loop in a frame, nothing can be told to be static.");
    }
    this.radar = radar;
    this.processing = processing;
    range = new Axis(radar.chirp().samples());
    doppler = new Axis(radar.schedule().loops());
    spectrum =
        new RangeDoppler(
            range, doppler, radar.channels(), radar.adcBits(), processing.removeStatic());
    finder =
        new PeakFinder(
            range, doppler, radar.channels(), processing.falseAlarm(), processing.removeStatic());
    aligner = new Aligner(radar, array, processing.unfold());
  }

  public FrameCells process(RawFrame frame) {
    return process(frame, false);
  }

  FrameCells process(RawFrame frame, boolean withMap) {
    if (frame.loss() > MOST_LOSS) {
      return new FrameCells(
          frame.number(), frame.time(), frame.loss(), List.of(), 0, 0, false, NO_MAP);
    }
    float[][] power = spectrum.transform(frame.samples());
    List<Peak> peaks;
    try {
      peaks = finder.find(power);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "Frame " + frame.number() + " cannot be used. " + e.getMessage(), e);
    }
    List<Peak> wanted = peaks.stream().filter(this::isWanted).toList();
    List<RangeDopplerCell> cells =
        wanted.stream()
            .limit(processing.mostCells())
            .map(this::cell)
            .sorted(Comparator.comparingDouble(RangeDopplerCell::rangeM))
            .toList();
    return new FrameCells(
        frame.number(),
        frame.time(),
        frame.loss(),
        cells,
        wanted.size() - cells.size(),
        spectrum.clipped(),
        looksMirrored(peaks),
        withMap ? Arrays.stream(power).map(float[]::clone).toArray(float[][]::new) : NO_MAP);
  }

  private boolean isWanted(Peak peak) {
    double beatM = metres(peak.rangeBin());
    double rangeM = beatM - radar.corrections().rangeBiasM();
    boolean still = Math.abs(peak.dopplerBin()) < 0.5 * doppler.padding();
    // The spectrum is a circle, so what lies around range 0 shows at its far end too.
    double fromZeroM = Math.abs(metres(range.signed(peak.rangeBin())));
    double binM = radar.chirp().rangeBinM();
    boolean leakage = fromZeroM < (still ? Math.max(LEAKAGE_M, LEAKAGE_BINS * binM) : binM);
    boolean askedFor = processing.minRangeM().isPresent() && peak.rangeBin() < range.bins() / 2.0;
    return (askedFor || !leakage)
        && !(still && processing.removeStatic())
        && beatM < radar.chirp().maxRangeM()
        && rangeM > processing.minRangeM().orElse(0)
        && rangeM <= processing.maxRangeM();
  }

  private RangeDopplerCell cell(Peak peak) {
    double rangeM = metres(peak.rangeBin()) - radar.corrections().rangeBiasM();
    double[] channels = spectrum.channelsAt(peak.rangeBin(), peak.dopplerIndex());
    Aligned aligned =
        aligner.align(channels, peak.dopplerBin() / doppler.bins(), rangeM, peak.noise());
    float[] iq = new float[channels.length];
    for (int i = 0; i < iq.length; i++) {
      iq[i] = (float) aligned.iq()[i];
    }
    double speedMps = aligned.cycles() * radar.speedSpanMps();
    double snr = radar.channels() * peak.power() / peak.noise();
    boolean hasSpeed = doppler.length() > 1;
    return new RangeDopplerCell(
        Math.max(0, rangeM - radar.chirp().rangeShiftM(speedMps)),
        metres(range.offsetStd(snr)),
        hasSpeed ? speedMps : Double.NaN,
        hasSpeed ? doppler.offsetStd(snr) / doppler.bins() * radar.speedSpanMps() : Double.NaN,
        iq,
        peak.noise() * aligner.noiseGain());
  }

  /**
   * Leakage and near echoes are the strongest, and the receiver's filter empties the last tenth of
   * the spectrum. So the ends decide if they hold echoes, and otherwise the halves do.
   */
  private boolean looksMirrored(List<Peak> peaks) {
    if (radar.chirp().isReal()) {
      return false;
    }
    double near = powerWithin(peaks, 0.1, 1);
    double far = powerWithin(peaks, 0.1, -1);
    return near + far > 0
        ? far > 4 * near
        : powerWithin(peaks, 0.5, -1) > 10 * powerWithin(peaks, 0.5, 1);
  }

  /** Within this share of the spectrum, on one side of range 0. A DC offset is on neither. */
  private double powerWithin(List<Peak> peaks, double share, int side) {
    double sum = 0;
    for (Peak peak : peaks) {
      double bin = side * range.signed(peak.rangeBin());
      boolean within = bin > 0.5 * range.padding() && bin <= share * range.bins();
      sum += within && peak.power() > STRONG_SNR * peak.noise() ? peak.power() : 0;
    }
    return sum;
  }

  private double metres(double rangeBin) {
    return rangeBin / range.bins() * radar.chirp().rangeSpanM();
  }
}
