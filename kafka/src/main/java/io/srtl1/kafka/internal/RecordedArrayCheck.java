package io.srtl1.kafka.internal;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.AntennaArray;
import io.srtl1.detector.internal.Records;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches that the arrays in a recording are those of its data. It warns at once but stops nothing,
 * because the scene may never come again.
 */
final class RecordedArrayCheck {
  private static final Logger LOG = LoggerFactory.getLogger(RecordedArrayCheck.class);

  private final List<AntennaArray> arrays;
  private boolean warnedOfSnapshot;
  private @Nullable String mismatch;

  RecordedArrayCheck(List<AntennaArray> arrays) {
    this.arrays = new ArrayList<>(arrays);
  }

  void add(AntennaArray array) {
    arrays.add(array);
  }

  boolean knows(DetectionEvent event) {
    return arrays.stream()
        .anyMatch(array -> array.fingerprint().equals(event.getArrayFingerprint()));
  }

  /** A snapshot that fits no array may be a bad one, so this is only a warning. */
  void check(Snapshot snapshot) {
    if (!warnedOfSnapshot && !knows(snapshot)) {
      warnedOfSnapshot = true;
      LOG.warn(
          "Snapshot {} of '{}' fits none of the recording's arrays; is --array right?",
          snapshot.getSequence(),
          Text.printable(snapshot.getSensorId()));
    }
  }

  void check(DetectionEvent event) {
    String used = event.getArrayFingerprint();
    if (mismatch == null && !knows(event)) {
      mismatch =
          "the processor's array '%s' (fingerprint %s) is not in the recording; give it with --array"
              .formatted(Text.printable(event.getArrayName()), Text.printable(used));
      LOG.warn("Recording goes on, but {}.", mismatch);
    }
  }

  Optional<String> mismatch() {
    return Optional.ofNullable(mismatch);
  }

  boolean knows(Snapshot snapshot) {
    return arrays.stream().anyMatch(array -> fits(snapshot, array));
  }

  private static boolean fits(Snapshot snapshot, AntennaArray array) {
    String name = snapshot.getArrayName();
    // An empty frame has no samples, and the cell of a radar with one channel has one.
    boolean directionless = Records.kind(snapshot).isOfFrame() && snapshot.getIq().size() <= 2;
    long pooled = requireNonNullElse(snapshot.getSnapshotCount(), 1);
    return (name == null || name.equals(array.name()))
        && (directionless || snapshot.getIq().size() == 2 * pooled * array.channels());
  }
}
