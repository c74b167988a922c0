package io.srtl1.dashboard.internal.web;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.state.KnownArrays;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.schemas.internal.SnapshotId;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gives the plain beamformer's answer for the very snapshot that an event came from. */
public final class Beamformer {
  private static final Trace NO_SNAPSHOT = Trace.absent("the snapshot cannot be fetched.");

  private final KnownArrays arrays;
  private final Function<Origin, Optional<Snapshot>> snapshots;

  public Beamformer(KnownArrays arrays, Function<Origin, Optional<Snapshot>> snapshots) {
    this.arrays = arrays;
    this.snapshots = snapshots;
  }

  Trace trace(ReceivedEvent received) {
    DetectionEvent event = received.event();
    Optional<Dictionary> dictionary = arrays.dictionary(event);
    if (dictionary.isEmpty()) {
      return Trace.absent("this array is not known. Give its file to --array.");
    }
    // The offset would lead elsewhere if the dashboard had been given another snapshot topic.
    return Optional.ofNullable(received.origin())
        .flatMap(snapshots)
        .filter(snapshot -> SnapshotId.of(snapshot).equals(SnapshotId.of(event)))
        .map(snapshot -> beamform(dictionary.get(), snapshot))
        .orElse(NO_SNAPSHOT);
  }

  private static Trace beamform(Dictionary dictionary, Snapshot snapshot) {
    try {
      return Trace.of(
          IntStream.range(0, dictionary.size()).mapToDouble(dictionary::angleDeg).toArray(),
          dictionary.beamform(Iq.toArray(snapshot.getIq())));
    } catch (InvalidInputException e) {
      return NO_SNAPSHOT;
    }
  }
}
