package io.srtl1.fmcw.internal.channel;

import io.srtl1.fmcw.internal.AntennaPositions;
import io.srtl1.fmcw.internal.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes the wave from a near target flat. Seen from the middle of the antennas, in direction u and
 * at range R, the path to an antenna at p is longer than a plane wave's by
 *
 * <pre>(|p|^2 - (u . p)^2) / (2 R)</pre>
 */
final class Curvature {
  /** Phases that differ by less than this many radians are left alone. */
  private static final double NEGLIGIBLE = 0.02;

  /** For each channel, its transmitter and its receiver, in half-wavelengths from the middle. */
  private final double[][][] ends;

  private final double halfWavelengthM;
  private final double radius;
  private final double spread;

  Curvature(AntennaPositions antennas, Schedule schedule, double wavelengthM) {
    halfWavelengthM = wavelengthM / 2;
    ends = new double[schedule.channels()][][];
    for (int channel = 0; channel < ends.length; channel++) {
      ends[channel] =
          new double[][] {
            antennas.tx()[schedule.transmitter(channel)].clone(),
            antennas.rx()[schedule.receiver(channel)].clone()
          };
    }
    List<double[]> all = Arrays.stream(ends).flatMap(Arrays::stream).toList();
    for (int axis : new int[] {0, 1, 2}) {
      double middle = all.stream().mapToDouble(p -> p[axis]).average().orElseThrow();
      all.forEach(p -> p[axis] -= middle);
    }
    double[] ahead =
        IntStream.range(0, ends.length).mapToDouble(c -> squares(c, 0, 0)).sorted().toArray();
    radius = Math.sqrt(ahead[ahead.length - 1]);
    spread = ahead[ahead.length - 1] - ahead[0];
  }

  boolean matters(double rangeM) {
    return radians(spread, rangeM) > NEGLIGIBLE;
  }

  /** The direction's cosines may both have either sign. */
  double[] flatten(double[] iq, double rangeM, double across, double up) {
    double[] flat = iq.clone();
    for (int channel = 0; channel < ends.length; channel++) {
      Phasors.turn(flat, channel, -radians(squares(channel, across, up), rangeM));
    }
    return flat;
  }

  /** The formula holds only outside the antennas themselves. */
  private double radians(double squares, double rangeM) {
    return Math.PI * squares / (2 * Math.max(rangeM / halfWavelengthM, radius));
  }

  private double squares(int channel, double across, double up) {
    double sum = 0;
    for (double[] p : ends[channel]) {
      double along = across * p[0] + up * p[2];
      sum += p[0] * p[0] + p[2] * p[2] - along * along;
    }
    return sum;
  }
}
