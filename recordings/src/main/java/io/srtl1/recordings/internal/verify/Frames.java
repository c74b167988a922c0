package io.srtl1.recordings.internal.verify;

import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.SnapshotId;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Gathers the cells of radar frames, which may come in any order, in bounded memory. */
final class Frames {
  /** A frame's cells so far, by sequence. */
  private static final class Partial {
    final NavigableMap<Long, Snapshot> cells = new TreeMap<>();
    long bytes;
  }

  private final Map<SnapshotId, Partial> partial = new LinkedHashMap<>();
  private final long roomBytes;
  private long bytes;

  /** When the room is full, the oldest frames are given up. */
  Frames(long roomBytes) {
    this.roomBytes = roomBytes;
  }

  /** The frame that this cell completes, or else nothing. Any other snapshot stands alone. */
  List<Snapshot> add(Snapshot snapshot) {
    Long number = snapshot.getFrame();
    Integer count = snapshot.getCellCount();
    if (number == null || count == null || count <= 1) {
      return List.of(snapshot);
    }
    SnapshotId id = new SnapshotId(snapshot.getSensorId(), number, snapshot.getCapturedAt());
    Partial frame = partial.computeIfAbsent(id, unused -> new Partial());
    if (frame.cells.put(snapshot.getSequence(), snapshot) == null) {
      long more = Footprint.bytes(snapshot);
      frame.bytes += more;
      bytes += more;
    }
    if (frame.cells.size() >= count) {
      partial.remove(id);
      bytes -= frame.bytes;
      return List.copyOf(frame.cells.values());
    }
    for (Iterator<Partial> oldest = partial.values().iterator(); bytes > roomBytes; ) {
      bytes -= oldest.next().bytes;
      oldest.remove();
    }
    return List.of();
  }
}
