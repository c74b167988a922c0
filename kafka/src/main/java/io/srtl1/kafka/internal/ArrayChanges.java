package io.srtl1.kafka.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.RejectedSnapshotException;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.RecordingSink;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Writes each version of an array into a recording, before the first entry that needs it. */
final class ArrayChanges implements AutoCloseable {
  private final ArrayFollower follower;
  private final BooleanSupplier stopped;
  private final RecordedArrayCheck check;
  private final Set<Version> written = new HashSet<>();

  ArrayChanges(Cluster cluster, List<AntennaArray> initial, BooleanSupplier stopped)
      throws IOException {
    follower = ArrayFollower.ifPresent(cluster, initial);
    this.stopped = stopped;
    check = new RecordedArrayCheck(initial);
  }

  void before(Snapshot snapshot, RecordingSink sink) throws IOException {
    follower.await(snapshot.getCapturedAt(), stopped);
    Version valid = validFor(snapshot);
    if (valid != null) {
      write(valid, sink);
    }
    check.check(snapshot);
  }

  /** A processor that heard too late of a version has used an earlier one. */
  void before(DetectionEvent event, RecordingSink sink) throws IOException {
    if (!check.knows(event)) {
      for (Version version : follower.catalogue().versions()) {
        if (version.array().fingerprint().equals(event.getArrayFingerprint())) {
          write(version, sink);
        }
      }
    }
    check.check(event);
  }

  /** What is wrong with the recording's arrays, as a clause. */
  Optional<String> mismatch() {
    return check.mismatch();
  }

  @Override
  public void close() {
    follower.close();
  }

  private @Nullable Version validFor(Snapshot snapshot) {
    try {
      return follower.catalogue().versionFor(snapshot);
    } catch (RejectedSnapshotException unknownArray) {
      return null;
    }
  }

  private void write(Version version, RecordingSink sink) throws IOException {
    if (!version.isInitial() && written.add(version)) {
      sink.write(Entry.of(ArrayRecords.of(version)));
      check.add(version.array());
    }
  }
}
