package io.srtl1.fmcw.internal.cfar;

import io.srtl1.fmcw.internal.spectrum.Axis;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The noise and the CFAR threshold in each range bin of a frame. For one thread.
 *
 * <p>A receiver's noise changes with range and not with speed. So each range bin gives a low
 * quantile of its Doppler bins, which targets hardly move, and the floor is the running median of
 * those. A range bin that stands above the floor is a ridge: a strong echo's phase noise, or a gap
 * in the samples. All channels share that noise, so it gets the higher threshold of one channel.
 */
final class NoiseFloor {
  /** With fewer loops, a target fills so many Doppler bins that it would pass for a ridge. */
  private static final int LOOPS_FOR_RIDGES = 16;

  /** Rounding in float32 leaves spurs about this far under the strongest bin. */
  private static final double ROUNDING = 1e-12;

  /** How many neighbouring bins hold one independent value of a quantile, under a Hann window. */
  private static final double CORRELATED_BINS = 1.6;

  /** Two estimates of the same noise seldom differ by this factor. */
  private static final double CLUTTER_OVER_NOISE = 2;

  /** What follows from the number of independent channels. */
  private record NoiseStatistics(double quantile, double threshold, double ridgeMargin) {}

  private final Axis range;
  private final Axis doppler;
  private final int channels;
  private final double falseAlarm;
  private final int rank;
  private final double share;
  private final int reach;
  private final double upperQuartile;
  private final double ridgeQuantile;
  private final Map<Integer, NoiseStatistics> statisticsByChannels = new HashMap<>();
  private final float[] binQuantile;
  private final float[] floor;
  private final float[] noise;
  private final float[] threshold;
  private final float[] scratch;
  private final Ranks ranks;

  NoiseFloor(Axis range, Axis doppler, int channels, double falseAlarm) {
    this.range = range;
    this.doppler = doppler;
    this.channels = channels;
    this.falseAlarm = falseAlarm;
    rank = doppler.bins() / (hasRidges() ? 4 : 2);
    // The median of the i-th of n ordered values is the quantile (i - 1/3) / (n + 1/3).
    share = (rank + 2 / 3.0) / (doppler.bins() + 1 / 3.0);
    int wanted = doppler.length() >= 64 ? 4 : hasRidges() ? 8 : 16;
    reach = Math.min((int) (wanted * range.padding()), range.bins() / 2 - 1);
    upperQuartile = NoisePower.quantile(channels, 0.75) / NoisePower.quantile(channels, share);
    ridgeQuantile = NoisePower.quantile(1, share);
    binQuantile = new float[range.bins()];
    floor = new float[range.bins()];
    noise = new float[range.bins()];
    threshold = new float[range.bins()];
    scratch = new float[Math.max(range.bins(), doppler.bins())];
    ranks = new Ranks(scratch.length);
  }

  /**
   * With one loop, clutter can fill every bin. But it stays the same from frame to frame, so the
   * power of the change between two frames is twice that of the noise alone.
   */
  void estimate(float[][] power, float strongest, float @Nullable [] change) {
    for (int r = 0; r < binQuantile.length; r++) {
      binQuantile[r] = ranks.select(power[r], doppler.bins(), rank);
    }
    for (int r = 0; r < binQuantile.length; r++) {
      floor[r] = medianAround(binQuantile, r);
      float between = change == null ? 0 : medianAround(change, r) / 2;
      // A frame that was saved twice has no change, and a radar that moves has nothing else.
      if (between > ROUNDING * strongest && CLUTTER_OVER_NOISE * between < floor[r]) {
        floor[r] = between;
      }
    }
    NoiseStatistics statistics = statistics(independentChannels(power));
    double ridgeThreshold = -StrictMath.log(falseAlarm);
    for (int r = 0; r < binQuantile.length; r++) {
      double level =
          Math.max(
              floor[r] / statistics.quantile, Math.max(ROUNDING * strongest, Float.MIN_NORMAL));
      double ridge =
          hasRidges() ? Math.max(0, binQuantile[r] - statistics.ridgeMargin * floor[r]) : 0;
      noise[r] = (float) (level + ridge / statistics.quantile);
      threshold[r] =
          (float) (level * statistics.threshold + ridge / ridgeQuantile * ridgeThreshold);
    }
  }

  /** The mean power of the noise in one channel. */
  float noise(int rangeBin) {
    return noise[rangeBin];
  }

  float threshold(int rangeBin) {
    return threshold[rangeBin];
  }

  private float medianAround(float[] values, int r) {
    for (int i = -reach; i <= reach; i++) {
      scratch[reach + i] = values[range.wrap(r + i)];
    }
    return ranks.select(scratch, 2 * reach + 1, reach);
  }

  private boolean hasRidges() {
    return doppler.length() >= LOOPS_FOR_RIDGES;
  }

  /**
   * Channels that share noise, differ in gain or are dead spread the power more widely, as fewer
   * channels would. That shows in how many bins lie above the upper quartile that is expected.
   */
  private int independentChannels(float[][] power) {
    if (!hasRidges()) {
      return channels;
    }
    Arrays.fill(scratch, 0);
    for (int r = 0; r < power.length; r++) {
      countAbove(power[r], (float) (upperQuartile * floor[r]), scratch);
    }
    // The median passes over the Doppler bins that hold clutter.
    double above = ranks.select(scratch, doppler.bins(), doppler.bins() / 2) / range.bins();
    double samplingError = 2 / Math.sqrt((double) range.length() * doppler.length());
    int k = channels;
    while (k > 1
        && NoisePower.tail(k, upperQuartile * statistics(k).quantile) + samplingError < above) {
      k -= 1 + k / 16;
    }
    return k;
  }

  private static void countAbove(float[] values, float level, float[] counts) {
    for (int i = 0; i < values.length; i++) {
      counts[i] += Float.floatToRawIntBits(level - values[i]) >>> 31;
    }
  }

  private NoiseStatistics statistics(int independentChannels) {
    return statisticsByChannels.computeIfAbsent(independentChannels, this::derive);
  }

  private NoiseStatistics derive(int k) {
    double inRangeBin = Math.max(1, doppler.length() / CORRELATED_BINS);
    double rangeBins = Math.max(1, (2 * reach + 1) / range.padding() / CORRELATED_BINS);
    double binVariance = NoisePower.quantileVariance(k, share) / inRangeBin;
    // A median of many values has pi / 2 times the variance of their mean.
    double floorVariance = binVariance / rangeBins * (doppler.length() == 1 ? 1 : Math.PI / 2);
    return new NoiseStatistics(
        NoisePower.quantile(k, share),
        NoisePower.threshold(k, falseAlarm, 1 / (k * floorVariance)),
        1 + 3 * Math.sqrt(binVariance));
  }
}
