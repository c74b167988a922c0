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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns raw frames into cells, one at a time. It keeps nothing of a frame. For one thread. */
public final class FrameProcessor {
  /** A frame that has lost more than this share is reported with no cells. */
  private static final double MOST_LOSS = 0.5;

  /** The transmitter leaks straight into the receivers, as a still echo within these. */
  private static final double LEAKAGE_M = 0.15;

  private static final double LEAKAGE_BINS = 1.5;

  /**
   * Leakage can have a beat below 0, and then wraps round into this share of the spectrum. The
   * filter of a TI receiver empties the last tenth, so no target is seen there.
   */
  private static final double WRAPPED_SHARE = 1.0 / 16;

  private static final float[][] NO_MAP = {};

  private final Radar radar;
  private final Processing processing;
  private final Axis range;
  private final Axis doppler;
  private final RangeDoppler spectrum;
  private final PeakFinder finder;
  private final Aligner aligner;
  private final MirrorCheck mirror;

  /** Without an array, no speed is unfolded, and every near target counts as straight ahead. */
  public FrameProcessor(Radar radar, @Nullable AntennaArray array, Processing processing) {
    this.radar = radar;
    this.processing = processing;
    range = new Axis(radar.chirp().samples());
    doppler = new Axis(radar.schedule().loops());
    spectrum =
        new RangeDoppler(
            range, doppler, radar.channels(), radar.adcBits(), processing.removeStatic());
    boolean meanRemoved = processing.removeStatic() && doppler.length() > 1;
    finder = new PeakFinder(range, doppler, radar.channels(), processing.falseAlarm(), meanRemoved);
    aligner = new Aligner(radar, array, processing.unfold());
    mirror = new MirrorCheck(radar, range);
  }

  public FrameCells process(RawFrame frame) {
    return process(frame, List.of(), false);
  }

  /** A frame of one loop has no speeds, so other frames must show what is static. */
  FrameCells process(RawFrame frame, List<ComplexSamples> others, boolean withMap) {
    boolean acrossFrames = processing.removeStatic() && doppler.length() == 1;
    if (frame.loss() > MOST_LOSS) {
      return new FrameCells(
          frame.number(), frame.time(), frame.loss(), List.of(), 0, 0, false, false, NO_MAP);
    } else if (acrossFrames && others.isEmpty()) {
      throw new InvalidInputException(
          "With one loop in a frame and no other whole frame, nothing can be told to be static.");
    }
    ComplexSamples still = others.isEmpty() ? null : median(others);
    float[] change = still == null || acrossFrames ? null : change(frame, still);
    ComplexSamples removed = still != null && acrossFrames ? still : spectrum.removed();
    float[][] power =
        acrossFrames
            ? spectrum.transform(frame.samples(), removed)
            : spectrum.transform(frame.samples());
    List<Peak> peaks;
    try {
      peaks = finder.find(power, change);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "Frame " + frame.number() + " cannot be used. " + e.getMessage(), e);
    }
    List<Peak> bins =
        processing.dense() ? finder.otherBins(power, peaks, peak -> !isLeakage(peak)) : List.of();
    // The peaks come first, so that the limit costs a target its other bins and not its place.
    List<Supplier<RangeDopplerCell>> wanted =
        Stream.concat(wanted(peaks, true), wanted(bins, false)).toList();
    List<RangeDopplerCell> cells =
        wanted.stream()
            .limit(processing.mostCells())
            .map(Supplier::get)
            .sorted(Comparator.comparingDouble(RangeDopplerCell::rangeM))
            .toList();
    return new FrameCells(
        frame.number(),
        frame.time(),
        frame.loss(),
        cells,
        wanted.size() - cells.size(),
        spectrum.clipped(),
        processing.removeStatic() ? mirror.looksMirrored(removed) : mirror.looksMirrored(peaks),
        peaks.stream()
            .anyMatch(peak -> isWrapped(peak) && !isAtZero(peak) && MirrorCheck.isStrong(peak)),
        withMap ? Arrays.stream(power).map(float[]::clone).toArray(float[][]::new) : NO_MAP);
  }

  private ComplexSamples median(List<ComplexSamples> frames) {
    int length = frames.get(0).length();
    ComplexSamples all = new ComplexSamples(frames.size() * length);
    for (int i = 0; i < frames.size(); i++) {
      frames.get(i).copy(0, length, all, i * length);
    }
    return new ChirpSpectra(all, range.length()).medianLoop(radar.channels());
  }

  private float[] change(RawFrame frame, ComplexSamples other) {
    float[][] power = spectrum.transform(frame.samples(), other);
    float[] change = new float[power.length];
    for (int r = 0; r < change.length; r++) {
      change[r] = power[r][0];
    }
    return change;
  }

  private Stream<Supplier<RangeDopplerCell>> wanted(List<Peak> found, boolean interpolated) {
    return found.stream().filter(this::isWanted).map(peak -> () -> cell(peak, interpolated));
  }

  private boolean isWanted(Peak peak) {
    double beatM = metres(peak.rangeBin());
    double rangeM = beatM - radar.corrections().rangeBiasM();
    return !isLeakage(peak)
        && !(isStill(peak) && processing.removeStatic() && doppler.length() > 1)
        && beatM < radar.chirp().maxRangeM()
        && rangeM > processing.minRangeM().orElse(0)
        && rangeM <= processing.maxRangeM();
  }

  private boolean isLeakage(Peak peak) {
    boolean askedFor = processing.minRangeM().isPresent() && peak.rangeBin() < range.bins() / 2.0;
    return (isAtZero(peak) && !askedFor) || isWrapped(peak);
  }

  /** The spectrum is a circle, so what lies around range 0 shows at its far end too. */
  private boolean isAtZero(Peak peak) {
    double binM = radar.chirp().rangeBinM();
    return Math.abs(metres(range.signed(peak.rangeBin())))
        < (isStill(peak) ? Math.max(LEAKAGE_M, LEAKAGE_BINS * binM) : binM);
  }

  private boolean isWrapped(Peak peak) {
    return radar.chirp().sampling() == Chirp.Sampling.COMPLEX
        && isStill(peak)
        && peak.rangeBin() > (1 - WRAPPED_SHARE) * range.bins() - 0.5
        && Double.isInfinite(processing.maxRangeM());
  }

  private boolean isStill(Peak peak) {
    return Math.abs(peak.dopplerBin()) < 0.5 * doppler.padding();
  }

  private RangeDopplerCell cell(Peak peak, boolean interpolated) {
    double rangeM = metres(peak.rangeBin()) - radar.corrections().rangeBiasM();
    double[] channels = spectrum.channelsAt(peak.rangeBin(), peak.dopplerIndex());
    Aligned aligned =
        aligner.align(channels, peak.dopplerBin() / doppler.bins(), rangeM, peak.noise());
    float[] iq = new float[channels.length];
    for (int i = 0; i < iq.length; i++) {
      iq[i] = (float) aligned.iq()[i];
    }
    double speedMps = aligned.cycles() * radar.speedSpanMps();
    // A plain bin has the deviation of its width, whatever its SNR.
    double snr = interpolated ? radar.channels() * peak.power() / peak.noise() : 0;
    boolean hasSpeed = doppler.length() > 1;
    return new RangeDopplerCell(
        Math.max(0, rangeM - radar.chirp().rangeShiftM(speedMps)),
        metres(range.offsetStd(snr)),
        hasSpeed ? speedMps : Double.NaN,
        hasSpeed ? doppler.offsetStd(snr) / doppler.bins() * radar.speedSpanMps() : Double.NaN,
        iq,
        peak.noise() * aligner.noiseGain());
  }

  private double metres(double rangeBin) {
    return rangeBin / range.bins() * radar.chirp().rangeSpanM();
  }
}
