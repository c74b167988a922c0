package io.srtl1.dashboard.internal.state;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Scorer;
import io.srtl1.schemas.DetectionEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The arrays that the dashboard knows. They match by fingerprint: a name could be outdated. */
public final class KnownArrays {
  /** Only the sensors that are being watched need a dictionary. */
  private static final int MOST_DICTIONARIES = 64;

  private final Function<String, Optional<AntennaArray>> byFingerprint;
  private final Map<String, Dictionary> dictionaries = new ConcurrentHashMap<>();
  private final Map<String, Scorer> scorers = new ConcurrentHashMap<>();

  public KnownArrays(List<AntennaArray> arrays) {
    this(wanted -> arrays.stream().filter(array -> array.fingerprint().equals(wanted)).findFirst());
  }

  /** For arrays that change. One that is unknown now is asked for again. */
  public KnownArrays(Function<String, Optional<AntennaArray>> byFingerprint) {
    this.byFingerprint = byFingerprint;
  }

  public Optional<Dictionary> dictionary(DetectionEvent event) {
    if (dictionaries.size() > MOST_DICTIONARIES) {
      dictionaries.clear();
    }
    return derived(dictionaries, event, Dictionary::ofEveryDirection);
  }

  Scorer scorer(DetectionEvent event) {
    return derived(scorers, event, Scorer::of).orElse(Scorer.PAPER);
  }

  private <T> Optional<T> derived(
      Map<String, T> kept, DetectionEvent event, Function<AntennaArray, T> make) {
    return Optional.ofNullable(
        kept.computeIfAbsent(
            event.getArrayFingerprint(),
            wanted -> byFingerprint.apply(wanted).map(make).orElse(null)));
  }
}
