package io.srtl1.core.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Parameter;
import io.srtl1.core.Settings;
import java.util.ArrayList;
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

  private final List<Shot> shots = new ArrayList<>();

  /**
   * There is an angle for each snapshot, or for each of some equal runs of snapshots. A lost
   * reading is NaN, in the angle or in a sample.
   */
  public Sweep(List<float[]> snapshots, double[] anglesDeg) {
    if (snapshots.isEmpty() || anglesDeg.length == 0 || snapshots.size() % anglesDeg.length != 0) {
      throw new InvalidInputException(
          ("The sweep has %s snapshots for %s angles; give an angle for each snapshot,"
                  + " or take equally many snapshots at each angle.")
              .formatted(snapshots.size(), anglesDeg.length));
    }
    int repeats = snapshots.size() / anglesDeg.length;
    for (float[] iq : snapshots) {
      double angle = anglesDeg[shots.size() / repeats];
      if (Math.abs(angle) > 360) {
        throw new InvalidInputException(
            "The angle of snapshot %s is %s, not from -360 to 360.".formatted(shots.size(), angle));
      }
      shots.add(new Shot(angle, iq));
    }
    shots.sort(Comparator.comparingDouble(Shot::angleDeg));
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
