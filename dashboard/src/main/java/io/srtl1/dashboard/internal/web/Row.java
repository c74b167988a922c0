package io.srtl1.dashboard.internal.web;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.dashboard.internal.ShownPoint;
import io.srtl1.dashboard.internal.ShownScan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One line of the waterfall.
 *
 * @param at when the scan arrived, in milliseconds since the epoch
 * @param sequence as text, because JavaScript would round a long
 * @param truthElevationsDeg in the order of {@code truthDeg}, if any true source has one
 */
record Row(
    long at,
    String sequence,
    String capturedAt,
    boolean poorFit,
    List<ShownPoint> detections,
    @Nullable List<Double> truthDeg,
    @JsonInclude(NON_NULL) @Nullable List<@Nullable Double> truthElevationsDeg)
    implements LastMinute.Timed {

  static final int MOST_SOURCES = 128;

  static Row of(ShownScan scan, int mostPoints) {
    List<ScoredSource> truth = scan.truth();
    return new Row(
        scan.at(),
        Long.toString(scan.id().sequence()),
        scan.id().capturedAt().toString(),
        !scan.isCloud() && scan.event().getPoorFit(),
        scan.points().stream().limit(mostPoints).toList(),
        truth == null
            ? null
            : truth.stream().limit(MOST_SOURCES).map(ScoredSource::angleDeg).toList(),
        truth == null ? null : elevations(truth));
  }

  private static @Nullable List<@Nullable Double> elevations(List<ScoredSource> truth) {
    List<@Nullable Double> elevations = new ArrayList<>();
    truth.stream().limit(MOST_SOURCES).forEach(source -> elevations.add(source.elevationDeg()));
    return elevations.stream().anyMatch(Objects::nonNull) ? elevations : null;
  }
}
