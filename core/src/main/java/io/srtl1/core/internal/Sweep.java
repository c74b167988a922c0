package io.srtl1.core.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Parameter;
import io.srtl1.core.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** Snapshots of one source at known angles, in any order. */
public final class Sweep {
  /** Snapshots times channels. With the limit on snapshots, a sweep fits a 256 MB heap. */
  private static final int MOST_SAMPLES = 1 << 22;

  private static final int MOST_SNAPSHOTS = 1 << 18;

  /** One snapshot, as re, im, re, im... */
  public record Shot(double angleDeg, float[] iq) {}

  /**
   * What is known of how a sweep was taken.
   *
   * @param elevationDeg the source's, the same at every angle
   * @param noiseVariance the receiver's, for each element
   */
  public record Conditions(double elevationDeg, OptionalDouble noiseVariance) {
    public Conditions {
      if (!(Math.abs(elevationDeg) < 90)) {
        throw new InvalidInputException(
            "The elevation must be between -90 and 90 degrees, not %s.".formatted(elevationDeg));
      }
      noiseVariance.ifPresent(noise -> Settings.defaults().with(Parameter.NOISE_FLOOR, noise));
    }
  }

  /**
   * One record. A lost one has NaN for a sample, or no samples at all.
   *
   * @param snapshots how many it holds, one after another
   */
  public record Reading(float[] iq, int snapshots, OptionalDouble noiseVariance) {
    public Reading {
      if (snapshots < 1 || iq.length % (2L * snapshots) != 0) {
        throw new InvalidInputException(
            "A record of %s numbers cannot hold %s snapshots.".formatted(iq.length, snapshots));
      }
    }

    public int channels() {
      return iq.length / 2 / snapshots;
    }
  }

  private final List<Shot> shots = new ArrayList<>();
  private final OptionalDouble noiseVariance;

  private Sweep(List<Reading> readings, double[] anglesDeg) {
    if (readings.isEmpty() || anglesDeg.length == 0 || readings.size() % anglesDeg.length != 0) {
      throw new InvalidInputException(
          ("The sweep has %s snapshots for %s angles; give an angle for each snapshot,"
                  + " or take equally many snapshots at each angle.")
              .formatted(readings.size(), anglesDeg.length));
    }
    int repeats = readings.size() / anglesDeg.length;
    for (int i = 0; i < readings.size(); i++) {
      Reading reading = readings.get(i);
      double angle = anglesDeg[i / repeats];
      if (Math.abs(angle) > 360) {
        throw new InvalidInputException(
            "The angle of snapshot %s is %s, not from -360 to 360.".formatted(i, angle));
      }
      int length = 2 * reading.channels();
      for (int t = 0; t < reading.snapshots; t++) {
        float[] iq =
            reading.snapshots == 1
                ? reading.iq
                : Arrays.copyOfRange(reading.iq, t * length, (t + 1) * length);
        shots.add(new Shot(length == 0 ? Double.NaN : angle, iq));
      }
    }
    shots.sort(Comparator.comparingDouble(Shot::angleDeg));
    noiseVariance =
        readings.stream()
            .flatMapToDouble(reading -> reading.noiseVariance.stream())
            .filter(noise -> noise > 0 && Double.isFinite(noise))
            .average();
  }

  /**
   * There is an angle for each reading, or for each of some equal runs of them. A lost one is NaN.
   */
  public static Sweep of(List<Reading> readings, double[] anglesDeg) {
    return new Sweep(readings, anglesDeg);
  }

  /** The mean of what the readings state. It wins over that of the conditions. */
  public OptionalDouble noiseVariance() {
    return noiseVariance;
  }

  /** Refuses a sweep of this size. Call it while reading one. */
  public static void checkSize(long snapshots, int channels) {
    if (snapshots > MOST_SNAPSHOTS || snapshots * channels > MOST_SAMPLES) {
      throw new InvalidInputException(
          "A sweep of %s channels may have %s snapshots; take fewer at each angle."
              .formatted(channels, Math.min(MOST_SNAPSHOTS, MOST_SAMPLES / channels)));
    }
  }

  public int size() {
    return shots.size();
  }

  public int channels() {
    return shots.get(0).iq().length / 2;
  }

  /** By rising angle, with lost angles last. */
  public List<Shot> shots() {
    return Collections.unmodifiableList(shots);
  }
}
