package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.calibration.Wiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * An array's ordinary snapshots, with no known angles. However many are added, it keeps a bounded
 * sample, drawn evenly and the same on every run. It is not thread-safe.
 */
public final class Traffic {
  private static final int MOST_SNAPSHOTS = 1 << 14;

  /** Snapshots times elements, which bounds the memory. */
  private static final int MOST_SAMPLES = 1 << 19;

  /** Snapshots times the dictionary's entries, which bounds the time. */
  private static final long MOST_WORK = 1L << 30;

  /**
   * One scene at the unmasked elements.
   *
   * @param noiseVariance the receiver's, for each element, if it was stated
   */
  public record Sample(ComplexVector y, OptionalDouble noiseVariance) {}

  /** A scene whose strongest source has a known direction. */
  public record Reference(ComplexVector y, double angleDeg, double elevationDeg) {}

  private final AntennaArray array;
  private final Wiring wiring;
  private final int capacity;
  private final List<Sample> samples = new ArrayList<>();
  private final Random random = new Random(1);
  private long usable;
  private long unusable;
  private @Nullable Reference reference;

  /** The array is what is believed now: ideal, or calibrated before. */
  public Traffic(AntennaArray array) {
    this.array = array;
    wiring = Wiring.of(array);
    int elements = array.activeElements().length;
    long directions = (long) array.anglesDeg().length * Math.max(1, array.elevationsDeg().length);
    long affordable = Math.min(MOST_SAMPLES / elements, MOST_WORK / (elements * directions));
    capacity = (int) Math.min(MOST_SNAPSHOTS, affordable);
  }

  /**
   * Adds one record. One of the wrong length, all zero or not finite is counted and left out.
   *
   * @param iq re, im, re, im... in channel order
   * @param snapshots how many snapshots of one scene it holds, one after another
   */
  public void add(float[] iq, int snapshots, OptionalDouble noiseVariance) {
    if (!wiring.isUsable(iq, snapshots)) {
      unusable++;
      return;
    }
    // Reservoir sampling: the n-th record replaces a kept one with odds of capacity to n.
    long place = usable < capacity ? usable : (long) (random.nextDouble() * (usable + 1));
    usable++;
    if (place < capacity) {
      boolean isStated = noiseVariance.orElse(0) > 0 && Double.isFinite(noiseVariance.orElse(0));
      Sample sample =
          new Sample(
              wiring.scene(iq, snapshots), isStated ? noiseVariance : OptionalDouble.empty());
      if (place == samples.size()) {
        samples.add(sample);
      } else {
        samples.set((int) place, sample);
      }
    }
  }

  /** States the direction of this record's strongest source, which fixes the common turn. */
  public void refer(float[] iq, int snapshots, double angleDeg, double elevationDeg) {
    if (!wiring.isUsable(iq, snapshots)) {
      throw new InvalidInputException(
          "The reference snapshot is zero, is not finite, or has the wrong length.");
    }
    reference = new Reference(wiring.scene(iq, snapshots), angleDeg, elevationDeg);
  }

  public AntennaArray array() {
    return array;
  }

  public List<Sample> samples() {
    return Collections.unmodifiableList(samples);
  }

  public Optional<Reference> reference() {
    return Optional.ofNullable(reference);
  }

  /** How many good records were added. The samples are drawn from them. */
  public long usable() {
    return usable;
  }

  public long unusable() {
    return unusable;
  }
}
