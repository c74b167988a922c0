package io.srtl1.radar.internal.layout;

import io.srtl1.fmcw.internal.AdcSamples;
import io.srtl1.fmcw.internal.ChirpSpectra;
import io.srtl1.fmcw.internal.ComplexSamples;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.radar.internal.LayoutFlags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A way to read a capture's words. A wrong one gives each echo mirror images and twins, so the
 * right one has the least flat range profile.
 *
 * @param shift the bytes before the first whole group of words
 */
record WordOrder(SampleLayout layout, int shift) {
  /** Unequal I and Q change the flatness of noise by less than this. */
  private static final double LEAST_GAIN = 0.005;

  /** A shift or other lanes are rarer faults than reordering, so they must gain more. */
  private static final double LEAST_GAIN_OF_RARE_ORDER = 0.1;

  /** Over all bins. Other lanes can move an echo onto a bin, where it has no sidelobes. */
  private static final double LEAST_GAIN_OF_LANES = 20;

  private static final int LEAST_CHIRPS = 8;

  /** In standard errors of the flatness. */
  private static final double SURE = 5;

  /** Dense clutter is so ragged that its error would hide any gain on the same lanes. */
  private static final double MOST_CHANCE = 0.5;

  /** Noise that the receivers share has a smooth shape on other lanes, but no such peak. */
  private static final double PEAK_OVER_MEDIAN = 10;

  /** Read from an odd byte, the low bytes become high ones, and the power is far greater. */
  private static final double WRONG_BYTE_POWER = 10;

  /** A loop or a chirp with this many times the usual energy holds interference. */
  private static final double BURST = 1.5;

  /**
   * The logarithm of a profile's geometric mean over its mean.
   *
   * @param error how far chance moves it, given how ragged the profile is from bin to bin
   */
  private record Flatness(double value, double error, boolean hasPeak) {
    static Flatness of(ComplexSamples chirps, int samples) {
      double[] profile = new ChirpSpectra(chirps, samples).profile();
      double roundingNoise = 1.0 / (12 * samples);
      double[] logs = Arrays.stream(profile).map(p -> StrictMath.log(p + roundingNoise)).toArray();
      double mean = Arrays.stream(profile).average().orElseThrow() + roundingNoise;
      double[] steps = new double[logs.length];
      // Under a Hann window, only every second bin is independent.
      Arrays.setAll(steps, bin -> logs[(bin + 2) % logs.length] - logs[bin]);
      double deviation = Spread.of(steps).deviation();
      return new Flatness(
          Arrays.stream(logs).average().orElseThrow() - StrictMath.log(mean),
          deviation * deviation / 2 / Math.sqrt(samples),
          Arrays.stream(profile).max().orElseThrow() > PEAK_OVER_MEDIAN * Spread.median(profile));
    }

    double gainOver(Flatness other) {
      return other.value - value - Math.min(SURE * error, MOST_CHANCE);
    }
  }

  /** The stated order, unless the flags leave room for another that is surely better. */
  static WordOrder of(byte[] bytes, SampleLayout stated, LayoutFlags flags, int loops) {
    WordOrder first = new WordOrder(stated, 0);
    if (loops * stated.radar().channels() < LEAST_CHIRPS) {
      return first;
    }
    boolean anyShift = flags.skipBytes() == null;
    if (anyShift && WRONG_BYTE_POWER * power(bytes, 1) < power(bytes, 0)) {
      byte[] even = Arrays.copyOfRange(bytes, 1, bytes.length + 1);
      WordOrder order = of(even, stated, flags, loops);
      return new WordOrder(order.layout, order.shift + 1);
    }
    byte[] start = first.withoutBursts(bytes, loops, stated.radar().schedule().slots());
    Flatness asStated = first.flatness(start, loops);
    WordOrder best = first;
    Flatness least = asStated;
    boolean statedIsWrong = false;
    for (WordOrder other : others(stated, flags)) {
      Flatness flatness = other.flatness(start, loops);
      double gain = flatness.gainOver(asStated);
      statedIsWrong |= other.layout.lanes() == stated.lanes() && gain > LEAST_GAIN;
      boolean newLanes = other.layout.lanes() != best.layout.lanes();
      if (flatness.gainOver(least) > (newLanes ? LEAST_GAIN_OF_RARE_ORDER : LEAST_GAIN)
          && (other.shift == 0 || gain > LEAST_GAIN_OF_RARE_ORDER)) {
        best = other;
        least = flatness;
      }
    }
    double gainOfAllBins =
        (asStated.value - least.value - SURE * least.error) * stated.radar().chirp().samples();
    boolean lanesAreSure = least.hasPeak && (statedIsWrong || gainOfAllBins > LEAST_GAIN_OF_LANES);
    return best.layout.lanes() == stated.lanes() || lanesAreSure ? best : first;
  }

  /** All channels of so many loops. Those that the bytes do not reach are silent. */
  ComplexSamples loops(byte[] bytes, int loops) {
    byte[] words = Arrays.copyOfRange(bytes, shift, shift + 2 * loops * layout.loopWords());
    AdcSamples samples = layout.fittedTo(words, notice -> {}).samples(words);
    int length = layout.radar().channels() * layout.radar().chirp().samples();
    ComplexSamples one = new ComplexSamples(length);
    ComplexSamples all = new ComplexSamples(loops * length);
    for (int loop = 0; loop < loops; loop++) {
      samples.copyLoop(loop, one.re(), one.im());
      one.copy(0, length, all, loop * length);
    }
    return all;
  }

  /** These bytes, with zeros for each part of so many loops that interference has hit. */
  byte[] withoutBursts(byte[] bytes, int loops, int partsOfLoop) {
    ComplexSamples all = loops(bytes, loops);
    double[] energies = new double[loops * partsOfLoop];
    int partSamples = all.length() / energies.length;
    // The steps between samples leave out an offset and leakage, which could hide a burst.
    for (int i = 1; i < all.length(); i++) {
      float re = all.re()[i] - all.re()[i - 1];
      float im = all.im()[i] - all.im()[i - 1];
      energies[i / partSamples] += re * re + im * im;
    }
    double most = BURST * Spread.median(energies);
    byte[] kept = bytes.clone();
    int partBytes = 2 * layout.loopWords() / partsOfLoop;
    for (int part = 0; part < energies.length; part++) {
      if (energies[part] > most) {
        Arrays.fill(kept, part * partBytes, (part + 1) * partBytes, (byte) 0);
      }
    }
    return kept;
  }

  /** Of the steps from high byte to high byte, if the words begin at this one. */
  private static double power(byte[] bytes, int first) {
    double sum = 0;
    for (int high = first + 1; high + 2 < bytes.length; high += 2) {
      int step = (byte) (bytes[high + 2] - bytes[high]);
      sum += step * step;
    }
    return sum;
  }

  private Flatness flatness(byte[] start, int loops) {
    return Flatness.of(loops(start, loops), layout.radar().chirp().samples());
  }

  /** The likelier come first, and keep their place against one that is hardly better. */
  private static List<WordOrder> others(SampleLayout stated, LayoutFlags flags) {
    // Real samples on the wrong lanes can still be plain tones, so they tell nothing.
    boolean anyLanes = flags.lanes() == null && !stated.radar().chirp().isReal();
    List<SampleLayout> layouts =
        stated.alternatives().stream()
            .filter(layout -> anyLanes || layout.lanes() == stated.lanes())
            .filter(
                layout -> flags.reordered() == null || layout.isReordered() == flags.reordered())
            .toList();
    List<WordOrder> orders = new ArrayList<>();
    for (int shift = 0; shift < (flags.skipBytes() == null ? 16 : 1); shift += 2) {
      for (SampleLayout layout : layouts) {
        if (shift == 0 || (layout.lanes() == stated.lanes() && shift < layout.groupBytes())) {
          orders.add(new WordOrder(layout, shift));
        }
      }
    }
    return orders.subList(1, orders.size());
  }
}
