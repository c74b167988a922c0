package io.srtl1.dashboard.internal.state;

import io.srtl1.core.internal.Bearing;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.SnapshotId;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Pairs each event with its truth, whichever comes first, in bounded memory. */
final class TruthJoin {
  /** The room for each side, in list entries: some 10 MB. */
  static final int ROOM = 300_000;

  private final Waiting<List<Bearing>> truths = new Waiting<>();
  private final Waiting<ReceivedEvent> events = new Waiting<>();
  private Instant lastCapture = Instant.MIN;

  /** The event with its truth, if that has come. */
  Optional<ReceivedEvent> add(ReceivedEvent received) {
    DetectionEvent event = received.event();
    SnapshotId key = SnapshotId.of(event);
    lastCapture = key.capturedAt();
    Optional<List<Bearing>> truth = truths.take(key);
    if (truth.isEmpty()) {
      // The constant keeps few events waiting: where there is no simulator, all wait in vain.
      events.put(key, received, 100 + event.getSpectrum().size());
    }
    return truth.map(received::with);
  }

  /** The event with this truth, if it has come. */
  Optional<ReceivedEvent> add(Truth truth) {
    SnapshotId key = SnapshotId.of(truth);
    List<Bearing> sources =
        truth.getSources().stream()
            .map(source -> new Bearing(source.getAngleDeg(), source.getAmplitude()))
            .toList();
    Optional<ReceivedEvent> received = events.take(key);
    if (received.isEmpty()) {
      truths.put(key, sources, 8 + sources.size());
    }
    return received.map(found -> found.with(sources));
  }

  /**
   * Whether truth captured at this time is ahead of the events while room is short. Truth bypasses
   * the processor, so left alone it runs ahead by the whole of the lag.
   */
  boolean isTooEarly(Instant capturedAt) {
    return truths.weight > ROOM / 2 && capturedAt.isAfter(lastCapture);
  }

  /** First in, first out. */
  private static final class Waiting<T> {
    private record Weighed<T>(T value, int weight) {}

    private final Map<SnapshotId, Weighed<T>> entries = new LinkedHashMap<>();
    private long weight;

    void put(SnapshotId key, T value, int size) {
      take(key);
      Weighed<T> entry = new Weighed<>(value, size + key.sensorId().length() / 16);
      entries.put(key, entry);
      weight += entry.weight;
      while (weight > ROOM) {
        take(entries.keySet().iterator().next());
      }
    }

    Optional<T> take(SnapshotId key) {
      Weighed<T> entry = entries.remove(key);
      if (entry == null) {
        return Optional.empty();
      }
      weight -= entry.weight;
      return Optional.of(entry.value);
    }
  }
}
