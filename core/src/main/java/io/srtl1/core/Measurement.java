package io.srtl1.core;

import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import java.util.OptionalDouble;

/**
 * Samples, and what else is known of them. Each {@code with} gives a changed copy; all share the
 * samples.
 *
 * <pre>{@code
 * solver.solve(Measurement.of(iq).withSnapshots(256).withNoiseVariance(0.5));
 * }</pre>
 */
public final class Measurement {
  final float[] iq;
  final int snapshots;
  final OptionalDouble noiseVariance;
  final boolean holdsSource;
  final OptionalDouble modelErrorDb;

  private Measurement(
      float[] iq,
      int snapshots,
      OptionalDouble noiseVariance,
      boolean holdsSource,
      OptionalDouble modelErrorDb) {
    this.modelErrorDb = modelErrorDb;
    this.iq = iq;
    this.snapshots = snapshots;
    this.noiseVariance = noiseVariance;
    this.holdsSource = holdsSource;
  }

  /** One snapshot, as re, im, re, im... in channel order. */
  public static Measurement of(float[] iq) {
    return new Measurement(iq, 1, OptionalDouble.empty(), false, OptionalDouble.empty());
  }

  /**
   * The samples are a pooled block: this many snapshots of one scene, one after another. The
   * refined and field profiles solve them together.
   *
   * @throws InvalidInputException if the count is under 1, or the block is past the limit
   */
  public Measurement withSnapshots(int count) {
    Range.check("The number of pooled snapshots", count, 1, Limits.POOLED_SAMPLES);
    Limits.checkBlock(iq.length / 2);
    return new Measurement(iq, count, noiseVariance, holdsSource, modelErrorDb);
  }

  /**
   * The noise power in one sample of one channel. It wins over {@link Parameter#NOISE_FLOOR}. No
   * receiver is free of noise, so 0 means that it is not known.
   *
   * @throws InvalidInputException if it is negative or not finite
   */
  public Measurement withNoiseVariance(double variance) {
    if (!(variance >= 0 && Double.isFinite(variance))) {
      throw new InvalidInputException(
          "noiseVariance must be 0 or more and finite, not " + variance + ".");
    }
    OptionalDouble known = variance > 0 ? OptionalDouble.of(variance) : OptionalDouble.empty();
    return new Measurement(iq, snapshots, known, holdsSource, modelErrorDb);
  }

  /** An earlier test, such as a radar's CFAR, found a source. The field profile then gives one. */
  public Measurement withKnownSource() {
    return new Measurement(iq, snapshots, noiseVariance, true, modelErrorDb);
  }

  /**
   * The model error that a front end has measured, in dB, for the field profile. {@link
   * Parameter#MODEL_ERROR} and the array's own figure both win over it.
   *
   * @throws InvalidInputException if it is not from -100 to 0
   */
  public Measurement withModelErrorDb(double db) {
    if (!(db >= -100 && db <= 0)) {
      throw new InvalidInputException("modelErrorDb must be from -100 to 0, not " + db + ".");
    }
    return new Measurement(iq, snapshots, noiseVariance, holdsSource, OptionalDouble.of(db));
  }
}
