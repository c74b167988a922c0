package io.srtl1.cli.internal.option;

import io.srtl1.tracking.Targets;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The tracker's flags. */
public final class TrackerOptions {
  private static final TrackerSettings USUAL = TrackerSettings.defaults();

  @Option(
      names = "--rate",
      paramLabel = "R",
      description =
          "Snapshots or radar frames a second, in place of their times (default: their times, or "
              + ScanSettings.USUAL_RATE
              + " if they have none).")
  private @Nullable Double rate;

  @Option(
      names = "--angular-acceleration",
      paramLabel = "DEG/S2",
      description =
          "How much a steady bearing's rate changes in a second (default: ${DEFAULT-VALUE}).")
  private double angularAcceleration = USUAL.angularAccelerationDegPerS2();

  @Option(
      names = "--acceleration",
      paramLabel = "M/S2",
      description = "The same for a velocity, where there are ranges (default: ${DEFAULT-VALUE}).")
  private double acceleration = USUAL.accelerationMps2();

  @Option(
      names = "--coast",
      paramLabel = "SECONDS",
      description = "How long an undetected target keeps its id (default: ${DEFAULT-VALUE}).")
  private double coastSeconds = USUAL.coastSeconds();

  @Option(
      names = "--body-size",
      paramLabel = "METRES",
      description = "The width of a slow body, or 0 for points (default: ${DEFAULT-VALUE}).")
  private double bodySizeM = USUAL.bodySizeM();

  @Option(
      names = "--targets",
      paramLabel = "moving|all",
      description =
          "Track only what has moved, or posts and walls too (default: moving for point clouds, and otherwise all).")
  private @Nullable Targets targets;

  public ScanSettings settings() {
    return new ScanSettings(
        (targets == null ? USUAL : USUAL.withTargets(targets))
            .withAngularAccelerationDegPerS2(angularAcceleration)
            .withAccelerationMps2(acceleration)
            .withCoastSeconds(coastSeconds)
            .withBodySizeM(bodySizeM),
        rate);
  }
}
