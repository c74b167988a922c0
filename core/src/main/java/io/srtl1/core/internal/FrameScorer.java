package io.srtl1.core.internal;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.internal.Score.Mean;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Scores a radar frame by its targets, since a body has more points than a radar can tell apart.
 * Each detection belongs to the nearest true point at its range, and finds that point's target.
 */
public record FrameScorer(Scorer angles) {
  private static final double NEAR_M = 1;

  /** A true point, or a detection. A true point with no id is a target of its own. */
  public record Point(ScoredSource source, @Nullable Double rangeM, @Nullable Long targetId) {
    private Object target() {
      return requireNonNullElse(targetId, this);
    }
  }

  /** Scores what was found in all of a frame's cells. */
  public Score score(List<Point> truth, List<Point> found, int cells) {
    Set<Object> foundTargets = new HashSet<>();
    int hits = 0;
    double squaredError = 0;
    for (Point seen : found) {
      Optional<Point> nearest =
          truth.stream()
              .filter(point -> isNear(point, seen))
              .min(Comparator.comparingDouble(point -> point.source.distanceDeg(seen.source)));
      if (nearest.isPresent()) {
        double errorDeg = nearest.get().source.distanceDeg(seen.source);
        foundTargets.add(nearest.get().target());
        squaredError += errorDeg * errorDeg;
        hits++;
      }
    }
    int targets = (int) truth.stream().map(Point::target).distinct().count();
    return new Score(
        Mean.ofRatio(foundTargets.size(), targets),
        Mean.ofRatio(found.size() - hits, Math.max(1, cells * angles.mostPeaks() - hits)),
        Mean.ofRatio(squaredError, hits));
  }

  /** A range that is not stated rules nothing out. */
  private boolean isNear(Point truth, Point seen) {
    return (truth.rangeM == null
            || seen.rangeM == null
            || Math.abs(truth.rangeM - seen.rangeM) <= NEAR_M)
        && angles.isNear(truth.source, seen.source);
  }
}
