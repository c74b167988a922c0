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
public record Matching(List<Match> matches, List<Bearing> strays) {
  /** A source, and its detection if it has one. */
  public record Match(Bearing source, @Nullable Bearing found) {}

  /** A source may claim any detection that is at most this far away. */
  public static Matching within(double toleranceDeg, List<Bearing> sources, List<Bearing> found) {
    return of(sources, found, (source, other) -> source.distanceDeg(other) <= toleranceDeg);
  }

  static Matching of(
      List<Bearing> sources, List<Bearing> found, BiPredicate<Bearing, Bearing> mayClaim) {
    List<Match> matches = new ArrayList<>();
    List<Bearing> free = new ArrayList<>(found);
    for (Bearing source : sources) {
      Bearing nearest =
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
