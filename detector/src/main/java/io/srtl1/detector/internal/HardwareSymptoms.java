package io.srtl1.detector.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.StrongestBeam;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Watches the first events of a file for what an imperfect array does to the refined profile: a
 * strong wave is dropped, or is reported as several.
 */
public final class HardwareSymptoms {
  private static final int MOST_WATCHED = 1000;

  /** Noise alone looks this often like one strong wave. */
  private static final double BY_CHANCE = 0.25;

  /** One wave that explains this share of a snapshot is all but the whole of it. */
  private static final double ONE_WAVE = 0.9;

  /** A symptom counts if this share of the events show it. */
  private static final double MANY = 0.1;

  private final Map<String, AntennaArray> arrays = new HashMap<>();
  private final Map<String, StrongestBeam> beams = new HashMap<>();
  private int watched;
  private int empty;
  private int dropped;
  private int split;

  public HardwareSymptoms(List<AntennaArray> given) {
    given.forEach(array -> arrays.put(array.fingerprint(), array));
  }

  /** Call it in input order, on one thread. */
  public void watch(Snapshot snapshot, DetectionEvent event) {
    AntennaArray array = arrays.get(event.getArrayFingerprint());
    if (watched == MOST_WATCHED
        || array == null
        || Records.kind(snapshot).isOfFrame()
        || snapshot.getIq().size() != 2 * array.channels()) {
      return;
    }
    watched++;
    List<DetectedSource> found = event.getDetections();
    if (found.isEmpty()) {
      empty++;
      dropped +=
          beam(array).share(Iq.toArray(snapshot.getIq()))
                  > Math.min(ONE_WAVE, beam(array).shareOfNoise())
              ? 1
              : 0;
    } else if (found.size() > 1) {
      split += beam(array).share(Iq.toArray(snapshot.getIq())) > ONE_WAVE ? 1 : 0;
    }
  }

  /** What was seen, as a clause, if many events show it. */
  public Optional<String> finding() {
    String events = watched == MOST_WATCHED ? "the first " + watched : String.valueOf(watched);
    if (dropped > MANY * watched && dropped > 2 * BY_CHANCE * empty) {
      return Optional.of(
          "%s of %s events are empty though one wave explains much of their energy"
              .formatted(dropped, events));
    } else if (split > MANY * watched) {
      return Optional.of(
          "%s of %s events look like one source that was split into several"
              .formatted(split, events));
    }
    return Optional.empty();
  }

  private StrongestBeam beam(AntennaArray array) {
    return beams.computeIfAbsent(array.name(), name -> new StrongestBeam(array, BY_CHANCE));
  }
}
