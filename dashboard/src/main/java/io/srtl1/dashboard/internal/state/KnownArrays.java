package io.srtl1.dashboard.internal.state;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Scorer;
import io.srtl1.schemas.DetectionEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The arrays that the dashboard was given. They match by fingerprint: a name could be outdated. */
public final class KnownArrays {
  private final Map<String, Dictionary> dictionaries = new HashMap<>();
  private final Map<String, Scorer> scorers = new HashMap<>();

  public KnownArrays(List<AntennaArray> arrays) {
    for (AntennaArray array : arrays) {
      dictionaries.put(array.fingerprint(), Dictionary.ofEveryDirection(array));
      scorers.put(array.fingerprint(), Scorer.of(array));
    }
  }

  public Optional<Dictionary> dictionary(DetectionEvent event) {
    return Optional.ofNullable(dictionaries.get(event.getArrayFingerprint()));
  }

  Scorer scorer(DetectionEvent event) {
    return scorers.getOrDefault(event.getArrayFingerprint(), Scorer.PAPER);
  }
}
