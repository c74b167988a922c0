package io.srtl1.formats.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The snapshots of a file in any supported format, in order and in bounded memory. */
public interface SnapshotSource extends Closeable {

  /** The arrays that were asked for, or else a recording's own. It may be empty. */
  List<AntennaArray> arrays();

  /** Whether capture times are spread out. A file with no times has 1970-01-01 throughout. */
  boolean hasPace();

  /** How many snapshots there are. For a recording it is an estimate, which improves. */
  long expected() throws IOException;

  /**
   * The next entry, or null after the last. Only a recording has keys, truth and events.
   *
   * @throws IOException if the file is broken here; what came before is good
   */
  @Nullable Entry next() throws IOException;

  /** The next snapshot, or null after the last. */
  default @Nullable Snapshot nextSnapshot() throws IOException {
    for (Entry entry = next(); entry != null; entry = next()) {
      if (entry.snapshot() != null) {
        return entry.snapshot();
      }
    }
    return null;
  }
}
