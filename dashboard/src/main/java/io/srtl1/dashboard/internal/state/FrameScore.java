package io.srtl1.dashboard.internal.state;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.internal.Bearing;
import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.Score.Mean;
import io.srtl1.core.internal.Scorer;
import io.srtl1.dashboard.internal.Point;
import io.srtl1.dashboard.internal.Scan;
import io.srtl1.schemas.TrueSource;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Scores a radar frame by its targets, since a body has more points than a radar can tell apart.
 * Each detection belongs to the nearest true point at its range, and finds that point's target.
 */
final class FrameScore {
  private static final double NEAR_M = 1;

  private FrameScore() {}

  static Score of(Scan frame, List<TrueSource> truth, Scorer scorer) {
    Set<Object> found = new HashSet<>();
    int hits = 0;
    double squaredError = 0;
    for (Point point : frame.points()) {
      Bearing seen = point.bearing();
      ToDoubleFunction<TrueSource> errorDeg = source -> Scan.bearing(source).distanceDeg(seen);
      Optional<TrueSource> nearest =
          truth.stream()
              .filter(source -> isAtRange(source.getRangeM(), point.cell()))
              .filter(source -> scorer.isNear(Scan.bearing(source), seen))
              .min(Comparator.comparingDouble(errorDeg));
      if (nearest.isPresent()) {
        found.add(target(nearest.get()));
        squaredError += Math.pow(errorDeg.applyAsDouble(nearest.get()), 2);
        hits++;
      }
    }
    int targets = (int) truth.stream().map(FrameScore::target).distinct().count();
    int room = Math.max(1, frame.events() * scorer.mostPeaks() - hits);
    return new Score(
        Mean.ofRatio(found.size(), targets),
        Mean.ofRatio(frame.points().size() - hits, room),
        Mean.ofRatio(squaredError, hits));
  }

  /** A point with no id is a target of its own. */
  private static Object target(TrueSource source) {
    return requireNonNullElse(source.getTargetId(), source);
  }

  /** A range that is not stated rules nothing out. */
  private static boolean isAtRange(@Nullable Double trueM, Point.@Nullable Cell cell) {
    Double cellM = cell == null ? null : cell.rangeM();
    return trueM == null || cellM == null || Math.abs(trueM - cellM) <= NEAR_M;
  }
}
