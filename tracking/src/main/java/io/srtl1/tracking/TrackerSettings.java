package io.srtl1.tracking;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the targets are like. Nothing here depends on how often the sensor scans.
 *
 * <p>Immutable: each {@code with} gives a changed copy, or throws {@link InvalidInputException} if
 * the value is out of range.
 */
public final class TrackerSettings {
  private static final TrackerSettings DEFAULTS = new TrackerSettings(1, 0.3, 4, 0.6, null);

  private final double angularAccelerationDegPerS2;
  private final double accelerationMps2;
  private final double coastSeconds;
  private final double bodySizeM;
  private final @Nullable Targets targets;

  private TrackerSettings(
      double angular,
      double linear,
      double coastSeconds,
      double bodySizeM,
      @Nullable Targets targets) {
    this.targets = targets;
    Range.check("The angular acceleration", angular, 1e-6, 1_000_000);
    Range.check("The acceleration", linear, 1e-6, 1_000_000);
    Range.check("The coasting time", coastSeconds, 0, 86_400);
    Range.check("The body size", bodySizeM, 0, 10_000);
    angularAccelerationDegPerS2 = angular;
    accelerationMps2 = linear;
    this.coastSeconds = coastSeconds;
    this.bodySizeM = bodySizeM;
  }

  public static TrackerSettings defaults() {
    return DEFAULTS;
  }

  /**
   * For bearings: how much a steady target's angular rate changes in a second (default: 1). A
   * manoeuvre of ten times as much is followed too.
   */
  public TrackerSettings withAngularAccelerationDegPerS2(double value) {
    return new TrackerSettings(value, accelerationMps2, coastSeconds, bodySizeM, targets);
  }

  /** The same for the velocity, where there are ranges (default: 0.3). */
  public TrackerSettings withAccelerationMps2(double value) {
    return new TrackerSettings(
        angularAccelerationDegPerS2, value, coastSeconds, bodySizeM, targets);
  }

  /** How long a target may go undetected and still keep its id (default: 4). */
  public TrackerSettings withCoastSeconds(double value) {
    return new TrackerSettings(
        angularAccelerationDegPerS2, accelerationMps2, value, bodySizeM, targets);
  }

  /**
   * The width over which the points of one slow body are spread (default: 0.6, for people). A
   * faster body may be longer, as its points show. With 0, targets are points.
   */
  public TrackerSettings withBodySizeM(double value) {
    return new TrackerSettings(
        angularAccelerationDegPerS2, accelerationMps2, coastSeconds, value, targets);
  }

  /** Which targets get a track (default: moving for a board's point clouds, and otherwise all). */
  public TrackerSettings withTargets(Targets value) {
    return new TrackerSettings(
        angularAccelerationDegPerS2,
        accelerationMps2,
        coastSeconds,
        bodySizeM,
        requireNonNull(value));
  }

  /** Empty if the input decides. */
  public Optional<Targets> targets() {
    return Optional.ofNullable(targets);
  }

  public double angularAccelerationDegPerS2() {
    return angularAccelerationDegPerS2;
  }

  public double accelerationMps2() {
    return accelerationMps2;
  }

  public double coastSeconds() {
    return coastSeconds;
  }

  public double bodySizeM() {
    return bodySizeM;
  }

  private double[] values() {
    return new double[] {angularAccelerationDegPerS2, accelerationMps2, coastSeconds, bodySizeM};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TrackerSettings settings
        && Arrays.equals(values(), settings.values())
        && targets == settings.targets;
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(values()), targets);
  }

  @Override
  public String toString() {
    return "angular-acceleration=%s acceleration=%s coast=%s body-size=%s"
            .formatted(angularAccelerationDegPerS2, accelerationMps2, coastSeconds, bodySizeM)
        + (targets == null ? "" : " targets=" + targets);
  }
}
