package io.srtl1.dashboard.internal.web;

import io.srtl1.schemas.SpectrumLine;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Level against bearing, to the precision of a screen.
 *
 * @param absence why the levels are missing, if they are
 */
record Trace(double[] anglesDeg, double[] levelsDb, @Nullable String absence) {
  static Trace of(double[] anglesDeg, double[] amplitudes) {
    return new Trace(
        hundredths(Arrays.stream(anglesDeg)),
        hundredths(
            Arrays.stream(amplitudes).map(a -> 20 * Math.log10(Math.max(a, Double.MIN_NORMAL)))),
        null);
  }

  static Trace of(List<SpectrumLine> lines) {
    return of(
        lines.stream().mapToDouble(SpectrumLine::getAngleDeg).toArray(),
        lines.stream().mapToDouble(SpectrumLine::getAmplitude).toArray());
  }

  /** The angles, where they are known, keep the plots' axes still. */
  static Trace absent(String why, double... anglesDeg) {
    return new Trace(hundredths(Arrays.stream(anglesDeg)), new double[0], "No beamformer: " + why);
  }

  private static double[] hundredths(DoubleStream values) {
    return values.map(value -> Math.rint(100 * value) / 100).toArray();
  }
}
