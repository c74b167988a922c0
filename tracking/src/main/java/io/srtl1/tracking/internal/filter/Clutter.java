package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/**
 * A clutter map: how many detections belong to no target, in which sectors and how strong. It is
 * learned, so a noisy sensor needs more evidence for a track than a clean one.
 */
final class Clutter {
  private static final int SECTORS = 36;
  private static final double SECTOR_DEG = 360.0 / SECTORS;
  private static final double MEMORY_SCANS = 400;

  private static final double MEMORY_STRAYS = 50;

  /** The prior, that every scan has a stray, counts as so many scans. */
  private static final double FIRST_SCANS = 10;

  /** Noise is spread over a half circle, but is densest at broadside. */
  private static final double NOISE_SPAN_DEG = 90;

  /** From this deviation on, a target's gate covers much of that. */
  private static final double WIDE_DEG = 2;

  /** Nominal spans over which strays are spread, beside the azimuth. */
  private static final double ELEVATION_DEG = 45;

  private static final double RANGE_M = 20;
  private static final double SPEED_MPS = 5;

  private final float[] strays = new float[SECTORS];
  private final Strength strength = new Strength();

  /**
   * The share of scans with a detection that no track explains. It bounds the map from below, for a
   * tentative target with wide deviations takes in stray after stray, and never ends.
   */
  private final RunningMean unclaimed = new RunningMean(1, FIRST_SCANS);

  private double scans;

  /** Strays in a scan, for each unit of the observation's components and of relative SNR. */
  double density(Echo seen) {
    double total = 0;
    for (float count : strays) {
      total += count;
    }
    Point plot = seen.peak();
    // A sector's few strays are a noisy count, so it is never taken to be cleaner than the mean.
    double inDegree = Math.max(strays[sector(plot.angleDeg().value())] / SECTOR_DEG, total / 180);
    double mapped = (inDegree + FIRST_SCANS / 180) / (scans + FIRST_SCANS);
    double width = Math.min(1, plot.angleDeg().std() / WIDE_DEG);
    double rate = Math.max(mapped, width * unclaimed.mean() / NOISE_SPAN_DEG);
    return rate * spread(plot) * likelihood(plot);
  }

  /** How well a plot's SNR fits clutter. See {@link Strength#likelihood}. */
  double likelihood(Point plot) {
    return strength.likelihood(plot.snrDb());
  }

  /** The same for new targets. */
  static double birthDensity(Echo seen, Births births) {
    return births.inAScan() / 180 * spread(seen.peak());
  }

  /** Turns a density for each degree of azimuth into one over all of a plot's components. */
  private static double spread(Point plot) {
    Reading range = plot.rangeM();
    double density = plot.elevationDeg() == null ? 1 : 1 / ELEVATION_DEG;
    if (range == null) {
      return density;
    }
    double metresPerDegree = Math.toRadians(Math.max(1, range.value()));
    density /= Math.max(RANGE_M, range.value()) * metresPerDegree;
    density /= plot.elevationDeg() == null ? 1 : metresPerDegree;
    return plot.speedMps() == null ? density : density / SPEED_MPS;
  }

  void endScan(boolean hadUnclaimed) {
    unclaimed.add(hadUnclaimed ? 1 : 0, MEMORY_SCANS);
    float kept = (float) (1 - 1 / MEMORY_SCANS);
    scans = scans * kept + 1;
    for (int i = 0; i < SECTORS; i++) {
      strays[i] = strays[i] < 1e-6f ? 0 : strays[i] * kept;
    }
  }

  /** Counts a detection that came to nothing. */
  void add(double angleDeg, double snrDb) {
    strays[sector(angleDeg)]++;
    strength.add(snrDb, MEMORY_STRAYS);
  }

  private static int sector(double angleDeg) {
    return Math.floorMod((long) Math.floor(angleDeg / SECTOR_DEG), SECTORS);
  }

  void write(Stored.Output out) {
    for (float count : strays) {
      out.writeFloat(count);
    }
    strength.write(out);
    unclaimed.write(out);
    out.writeDouble(scans);
  }

  void read(DataInput in) throws IOException {
    for (int i = 0; i < SECTORS; i++) {
      strays[i] = in.readFloat();
    }
    strength.read(in);
    unclaimed.read(in);
    scans = in.readDouble();
  }
}
