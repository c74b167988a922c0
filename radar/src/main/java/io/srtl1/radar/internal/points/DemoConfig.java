package io.srtl1.radar.internal.points;

import io.srtl1.formats.internal.CsvNumber;
import java.util.Arrays;
import java.util.List;

/**
 * The little that a point cloud needs of a .cfg, for any of TI's chips. NaN is not known.
 *
 * @param speedStepMps the width of a Doppler bin
 */
public record DemoConfig(double periodS, double speedStepMps) {
  public static final DemoConfig UNKNOWN = new DemoConfig(Double.NaN, Double.NaN);

  private static final double LIGHT_MPS = 299_792_458;

  public static DemoConfig of(List<String> lines) {
    double[] frame = values(lines, "frameCfg");
    double[] profile = values(lines, "profileCfg");
    if (frame.length < 5) {
      return UNKNOWN;
    }
    // The AWR294x has the number of samples before the period, and so one value more.
    double periodS = 1e-3 * frame[frame.length == 8 ? 5 : 4];
    double stepMps = Double.NaN;
    if (profile.length >= 5) {
      // A bin is half a wavelength in the time of all the frame's chirps.
      double chirps = (frame[1] - frame[0] + 1) * frame[2];
      stepMps = LIGHT_MPS / (1e9 * profile[1]) / 2 / (chirps * 1e-6 * (profile[2] + profile[4]));
    }
    return new DemoConfig(positive(periodS), positive(stepMps));
  }

  private static double positive(double value) {
    return value > 0 && Double.isFinite(value) ? value : Double.NaN;
  }

  /** Those of the last line with this command. */
  private static double[] values(List<String> lines, String command) {
    return lines.stream()
        .map(line -> line.split("[%#]", 2)[0].strip().split("\\s+"))
        .filter(words -> words[0].equalsIgnoreCase(command))
        .reduce((earlier, later) -> later)
        .stream()
        .flatMap(words -> Arrays.stream(words).skip(1))
        .map(CsvNumber::parse)
        .mapToDouble(number -> number == null ? Double.NaN : number.re())
        .toArray();
  }
}
