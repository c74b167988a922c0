package io.srtl1.fmcw.internal.cfar;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.spectrum.Axis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the peaks that are echoes of their own. Strongest first, each must pass the noise threshold
 * by more than the stronger ones can have put there, and must stand out of any clutter that it lies
 * in. For one thread.
 */
public final class PeakFinder {
  /** The work grows with the square of this. */
  private static final int MOST_CANDIDATES = 8192;

  /** A target that moves or has some depth has higher sidelobes than a pure tone. */
  private static final double SIDELOBE_MARGIN = 1.5;

  /** Unequal I and Q put an image at minus the range and speed, at least 25 dB down. */
  private static final double IMAGE_AMPLITUDE = 0.056;

  /**
   * The bins on each side of a peak that tell the clutter around it, and those that are its own.
   */
  private static final int CLUTTER_REACH = 16;

  private static final int GUARD = 2;

  /** A peak stands this far above the lower quartile of the clutter. */
  private static final double ABOVE_CLUTTER = 10;

  /** In line with an echo this much stronger, the clutter may be that echo's skirt. */
  private static final double SKIRT_RATIO = 300;

  /** A skirt fades like one channel, so a peak must stand this far above its median. */
  private static final double ABOVE_SKIRT = 15;

  private record MapBin(int r, int d, float power) {}

  private final Axis range;
  private final Axis doppler;
  private final boolean staticRemoved;
  private final NoiseFloor floor;
  private final float[] line = new float[4 * CLUTTER_REACH];
  private final Ranks ranks = new Ranks(line.length);

  public PeakFinder(
      Axis range, Axis doppler, int channels, double falseAlarm, boolean staticRemoved) {
    this.range = range;
    this.doppler = doppler;
    this.staticRemoved = staticRemoved;
    floor = new NoiseFloor(range, doppler, channels, falseAlarm);
  }

  /**
   * The strongest comes first.
   *
   * @param change for a frame of one loop, the power of its difference from another, by range bin
   */
  public List<Peak> find(float[][] power, float @Nullable [] change) {
    floor.estimate(power, strongest(power), change);
    List<Peak> peaks = new ArrayList<>();
    for (MapBin candidate : candidates(power, true)) {
      double least = Math.sqrt(floor.threshold(candidate.r)) + sidelobes(candidate, peaks);
      if (candidate.power > least * least
          && exceedsClutter(candidate, power, peaks, true)
          && exceedsClutter(candidate, power, peaks, false)) {
        peaks.add(interpolate(candidate, power));
      }
    }
    return peaks;
  }

  /**
   * The bins over the threshold in the map that gave these peaks, strongest first, without the
   * peaks' own bins and their sidelobes. The main lobe of a wanted peak is no sidelobe.
   */
  public List<Peak> otherBins(float[][] power, List<Peak> peaks, Predicate<Peak> wanted) {
    List<Peak> bins = new ArrayList<>();
    for (MapBin bin : candidates(power, false)) {
      List<Peak> others =
          peaks.stream()
              .filter(peak -> peak.power() > bin.power)
              .filter(
                  peak ->
                      !(isWithin(bin, peak, GUARD * range.padding(), GUARD * doppler.padding())
                          && wanted.test(peak)))
              .toList();
      double least = Math.sqrt(floor.threshold(bin.r)) + sidelobes(bin, others);
      if (bin.power > least * least
          && peaks.stream().noneMatch(peak -> isWithin(bin, peak, 0.5, 0.5))) {
        double noise = floor.noise(bin.r);
        bins.add(new Peak(bin.r, doppler.signed(bin.d), bin.d, bin.power - noise, noise));
      }
    }
    return bins;
  }

  private boolean isWithin(MapBin bin, Peak peak, double rangeBins, double dopplerBins) {
    return Math.abs(range.signed(bin.r - peak.rangeBin())) <= rangeBins
        && Math.abs(doppler.signed(bin.d - peak.dopplerBin())) <= dopplerBins;
  }

  private static float strongest(float[][] power) {
    // The bits of floats that are not negative have the floats' order, and compare faster.
    int bits = 0;
    for (float[] row : power) {
      for (float value : row) {
        bits = Math.max(bits, Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
      }
    }
    if (!Float.isFinite(Float.intBitsToFloat(bits))) {
      throw new InvalidInputException("Its samples hold NaN, or values too large for float32.");
    }
    return Float.intBitsToFloat(bits);
  }

  private List<MapBin> candidates(float[][] power, boolean highest) {
    List<MapBin> found = new ArrayList<>();
    for (int r = 0; r < power.length; r++) {
      float threshold = floor.threshold(r);
      for (int d = 0; d < power[r].length; d++) {
        if (power[r][d] > threshold && (!highest || isHighest(power, r, d))) {
          found.add(new MapBin(r, d, power[r][d]));
        }
      }
    }
    found.sort(Comparator.comparingDouble(MapBin::power).reversed());
    return found.subList(0, Math.min(found.size(), MOST_CANDIDATES));
  }

  /** Of two equal neighbours both pass, and the second then falls as a sidelobe of the first. */
  private boolean isHighest(float[][] power, int r, int d) {
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        if (power[range.wrap(r + i)][doppler.wrap(d + j)] > power[r][d]) {
          return false;
        }
      }
    }
    return true;
  }

  /** The most amplitude that the stronger peaks can have put into this bin. */
  private double sidelobes(MapBin at, List<Peak> stronger) {
    double sum = 0;
    for (Peak peak : stronger) {
      double alongDoppler = doppler.envelope(at.d - peak.dopplerBin());
      if (staticRemoved) {
        // The part of a slow target that was taken away with the mean shows as a peak around 0.
        alongDoppler += doppler.envelope(peak.dopplerBin()) * doppler.envelope(at.d);
      }
      double direct = range.envelope(at.r - peak.rangeBin()) * alongDoppler;
      double image =
          range.envelope(at.r + peak.rangeBin()) * doppler.envelope(at.d + peak.dopplerBin());
      sum += Math.sqrt(peak.power()) * (SIDELOBE_MARGIN * direct + IMAGE_AMPLITUDE * image);
    }
    return sum;
  }

  /** An ordered-statistic test against the bins on both sides, along one axis. */
  private boolean exceedsClutter(
      MapBin at, float[][] power, List<Peak> stronger, boolean alongRange) {
    Axis axis = alongRange ? range : doppler;
    if (axis.length() < 2 * CLUTTER_REACH) {
      return true;
    }
    int count = 0;
    for (int i = (int) (GUARD * axis.padding()) + 1; i < CLUTTER_REACH * axis.padding(); i++) {
      for (int step = -i; step <= i; step += 2 * i) {
        line[count++] =
            alongRange
                ? power[range.wrap(at.r + step)][at.d]
                : power[at.r][doppler.wrap(at.d + step)];
      }
    }
    boolean skirt = mayBeSkirt(at, stronger, alongRange);
    double clutter = ranks.select(line, count, count / (skirt ? 2 : 4)) - floor.noise(at.r);
    return at.power > floor.threshold(at.r) + (skirt ? ABOVE_SKIRT : ABOVE_CLUTTER) * clutter;
  }

  private boolean mayBeSkirt(MapBin at, List<Peak> stronger, boolean alongRange) {
    Axis across = alongRange ? doppler : range;
    for (Peak peak : stronger) {
      double apart = alongRange ? at.d - peak.dopplerBin() : at.r - peak.rangeBin();
      if (peak.power() > SKIRT_RATIO * at.power
          && Math.abs(across.signed(apart)) < GUARD * across.padding()) {
        return true;
      }
    }
    return false;
  }

  private Peak interpolate(MapBin at, float[][] power) {
    double noise = floor.noise(at.r);
    double middle = amplitude(at.power, noise);
    double inRange =
        range.offset(
            amplitude(power[range.wrap(at.r - 1)][at.d], noise),
            middle,
            amplitude(power[range.wrap(at.r + 1)][at.d], noise));
    double inDoppler =
        doppler.offset(
            amplitude(power[at.r][doppler.wrap(at.d - 1)], noise),
            middle,
            amplitude(power[at.r][doppler.wrap(at.d + 1)], noise));
    double top = middle / (range.response(inRange) * doppler.response(inDoppler));
    return new Peak(at.r + inRange, doppler.signed(at.d + inDoppler), at.d, top * top, noise);
  }

  private static double amplitude(double power, double noise) {
    return Math.sqrt(Math.max(0, power - noise));
  }
}
