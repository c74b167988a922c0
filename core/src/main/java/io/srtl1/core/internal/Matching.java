package io.srtl1.core.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Which detection belongs to which source. Each source in turn claims the nearest that is free.
 *
 * @param matches one for each source, in their order
 * @param strays the detections that no source claimed
 */
public record Matching(List<Match> matches, List<ScoredSource> strays) {
  /** A source, and its detection if it has one. */
  public record Match(ScoredSource source, @Nullable ScoredSource found) {}

  /** A source may claim any detection that is at most this far away. */
  public static Matching within(
      double toleranceDeg, List<ScoredSource> sources, List<ScoredSource> found) {
    return of(sources, found, (source, other) -> source.distanceDeg(other) <= toleranceDeg);
  }

  static Matching of(
      List<ScoredSource> sources,
      List<ScoredSource> found,
      BiPredicate<ScoredSource, ScoredSource> mayClaim) {
    List<Match> matches = new ArrayList<>();
    List<ScoredSource> free = new ArrayList<>(found);
    for (ScoredSource source : sources) {
      ScoredSource nearest =
          free.stream()
              .filter(other -> mayClaim.test(source, other))
              .min(Comparator.comparingDouble(source::distanceDeg))
              .orElse(null);
      free.remove(nearest);
      matches.add(new Match(source, nearest));
    }
    return new Matching(matches, free);
  }
}
