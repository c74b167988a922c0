package io.srtl1.tracking.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import io.srtl1.tracking.Targets;
import io.srtl1.tracking.TrackerSettings;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the tracks of a given series of scans.
 *
 * @param rate snapshots or radar frames a second, if that replaces their times
 */
public record ScanSettings(TrackerSettings tracker, @Nullable Double rate) {
  /** The rate of scans that have no times, if none is given. */
  public static final int USUAL_RATE = 20;

  /** A frame number that goes back, stands still or gains more than this has begun again. */
  public static final int LONGEST_JUMP = 100;

  public ScanSettings {
    if (rate != null) {
      Range.check("The rate", rate, 1e-6, 1_000_000_000);
    }
  }

  /** The inverse of {@link #toString}. */
  public static ScanSettings parse(String text) {
    ScanSettings settings = new ScanSettings(TrackerSettings.defaults(), null);
    for (String pair : text.strip().split("\\s+", -1)) {
      int at = pair.indexOf('=');
      String name = pair.substring(0, at + 1);
      try {
        settings = settings.with(name, pair.substring(at + 1));
      } catch (InvalidInputException e) {
        throw e;
      } catch (IllegalArgumentException e) {
        throw new InvalidInputException(
            "The setting '%.80s' is not name=value.".formatted(pair), e);
      }
    }
    return settings;
  }

  private ScanSettings with(String name, String text) {
    if (name.equals("targets=")) {
      return new ScanSettings(
          tracker.withTargets(Targets.valueOf(text.toUpperCase(Locale.ROOT))), rate);
    }
    double value = Double.parseDouble(text);
    if (name.equals("rate=")) {
      return new ScanSettings(tracker, value);
    }
    TrackerSettings changed =
        switch (name) {
          case "angular-acceleration=" -> tracker.withAngularAccelerationDegPerS2(value);
          case "acceleration=" -> tracker.withAccelerationMps2(value);
          case "coast=" -> tracker.withCoastSeconds(value);
          case "body-size=" -> tracker.withBodySizeM(value);
          default ->
              throw new InvalidInputException(
                  "The tracker has no setting '%.80s'.".formatted(name));
        };
    return new ScanSettings(changed, rate);
  }

  @Override
  public String toString() {
    return rate == null ? tracker.toString() : tracker + " rate=" + rate;
  }
}
