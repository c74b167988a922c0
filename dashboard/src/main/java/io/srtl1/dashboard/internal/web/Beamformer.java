package io.srtl1.dashboard.internal.web;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.state.KnownArrays;
import io.srtl1.detector.internal.Records;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.schemas.internal.SnapshotId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gives the plain beamformer's answer for the very snapshot that an event came from. */
public final class Beamformer {
  private static final Trace NO_SNAPSHOT = Trace.absent("the snapshot cannot be fetched.");

  /**
   * Products of a sample and an atom for one trace. The sampler has a tenth of a second for all.
   */
  private static final long MOST_PRODUCTS = 1 << 24;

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
    if (Records.kind(event) == Records.Kind.EMPTY_FRAME) {
      return Trace.absent("this frame has no cells.", azimuthsDeg(dictionary.get()));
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
      double[] amplitudes = dictionary.beamform(affordablePart(dictionary, snapshot));
      // The plot has one axis, so each azimuth shows its strongest elevation.
      double[] highest = new double[dictionary.azimuths()];
      for (int n = 0; n < amplitudes.length; n++) {
        highest[n % highest.length] = Math.max(highest[n % highest.length], amplitudes[n]);
      }
      return Trace.of(azimuthsDeg(dictionary), highest);
    } catch (InvalidInputException e) {
      return NO_SNAPSHOT;
    }
  }

  /** The samples, or of a very large block its first snapshots. */
  private static float[] affordablePart(Dictionary dictionary, Snapshot snapshot) {
    List<Float> iq = snapshot.getIq();
    int count = Math.max(1, requireNonNullElse(snapshot.getSnapshotCount(), 1));
    long most = MOST_PRODUCTS / dictionary.elements() / dictionary.size();
    return Iq.toArray(count <= most ? iq : iq.subList(0, iq.size() / count * (int) most));
  }

  private static double[] azimuthsDeg(Dictionary dictionary) {
    return IntStream.range(0, dictionary.azimuths()).mapToDouble(dictionary::angleDeg).toArray();
  }
}
