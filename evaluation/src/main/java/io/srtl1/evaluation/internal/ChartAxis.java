package io.srtl1.evaluation.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A chart's scale. A value beyond either end is drawn at that end. */
public record ChartAxis(
    String title, double low, double high, boolean logarithmic, List<Double> ticks) {
  /** A linear scale with a tick at each multiple of a step. */
  public static ChartAxis linear(String title, double low, double high, double step) {
    List<Double> ticks =
        LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step + 1e-9))
            .mapToObj(n -> n * step)
            .toList();
    return new ChartAxis(title, low, high, false, ticks);
  }

  /** A linear scale from 0 to the first round tick that covers a value. */
  public static ChartAxis upTo(String title, double largest) {
    double step = roundValues().filter(round -> 5 * round >= largest).findFirst().orElseThrow();
    return linear(title, 0, step * Math.max(1, Math.ceil(largest / step)), step);
  }

  /** A logarithmic scale between two powers of ten. */
  public static ChartAxis decades(String title, int lowPower, int highPower) {
    List<Double> ticks =
        IntStream.rangeClosed(lowPower, highPower).mapToObj(n -> StrictMath.pow(10, n)).toList();
    return new ChartAxis(title, ticks.get(0), ticks.get(ticks.size() - 1), true, ticks);
  }

  /** A logarithmic scale between the round values that enclose two others. */
  public static ChartAxis enclosing(String title, double least, double largest) {
    double low = roundValues().filter(round -> round < least).max().orElse(1e-6);
    double high = roundValues().filter(round -> round > Math.max(low, largest)).min().orElseThrow();
    List<Double> ticks = roundValues().filter(tick -> tick >= low && tick <= high).boxed().toList();
    return new ChartAxis(title, low, high, true, ticks);
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    double held = Math.max(low, Math.min(high, value));
    return logarithmic
        ? StrictMath.log(held / low) / StrictMath.log(high / low)
        : (held - low) / (high - low);
  }

  /** 1, 2 and 5 times each power of ten, rising. */
  private static DoubleStream roundValues() {
    return IntStream.rangeClosed(-6, 3)
        .mapToDouble(n -> StrictMath.pow(10, n))
        .flatMap(power -> DoubleStream.of(power, 2 * power, 5 * power));
  }
}
