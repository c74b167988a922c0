package io.srtl1.recordings.internal.verify;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.BatchedJobs;
import io.srtl1.core.internal.Scan;
import io.srtl1.core.internal.ScanGatherer;
import io.srtl1.core.internal.Workers;
import io.srtl1.detector.internal.Records;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.recordings.internal.RecordedSnapshots;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BoundedJoin;
import io.srtl1.schemas.internal.BoundedJoin.Pair;
import io.srtl1.schemas.internal.BoundedJoin.Repeats;
import io.srtl1.schemas.internal.BoundedJoin.Side;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SnapshotId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Gives a check each snapshot or frame of a recording with its reference, in bounded memory.
 *
 * <p>One reading pairs all that lie near each other. If it had to forget some, the references that
 * are left over are loaded as many at a time as fit in memory, and the file is read again for their
 * snapshots.
 */
public final class RecordedPairs<R> {
  /** What the join itself needs for each record that waits. */
  private static final int ENTRY_BYTES = 200;

  private static final long MOST_ROOM_BYTES = 256L << 20;

  private record Held<T>(long row, T value, long bytes) {
    Held(long row, T value) {
      this(row, value, ENTRY_BYTES + Footprint.bytes(value));
    }
  }

  private final Path file;
  private final List<AntennaArray> arrays;
  private final Check<R> check;
  private final BatchedJobs<Check.Pair<R>, ?> comparisons;
  private final TrackCheck tracks = new TrackCheck();
  private final long roomBytes;
  private final BitSet pairedSnapshots = new BitSet();
  private final BitSet pairedReferences = new BitSet();
  private final List<String> losses = new ArrayList<>();
  private long rows;
  private long snapshots;
  private long clouds;
  private long scans;
  private long references;
  private long pairs;

  /** Each side may fill an eighth of the heap. */
  public RecordedPairs(Path file, List<AntennaArray> arrays, Check<R> check, Workers workers) {
    this(
        file,
        arrays,
        check,
        workers,
        Math.min(MOST_ROOM_BYTES, Runtime.getRuntime().maxMemory() / 8));
  }

  RecordedPairs(
      Path file, List<AntennaArray> arrays, Check<R> check, Workers workers, long roomBytes) {
    comparisons = check.on(workers);
    this.file = file;
    this.arrays = arrays;
    this.check = check;
    this.roomBytes = roomBytes;
  }

  /** Runs the check, given the file opened at its start. */
  public void run(SnapshotSource source) throws IOException {
    if (pairNeighbours(source) && mayHoldMorePairs()) {
      if (Files.isRegularFile(file) && rows <= Integer.MAX_VALUE) {
        for (int row = 0; row < rows && mayHoldMorePairs(); ) {
          row = pairLeftovers(row);
        }
      } else {
        losses.add(
            "Up to %s more pairs could not be compared: they lie too far apart to hold in memory,"
                    .formatted(Math.min(scans, references) - pairs)
                + " and %s cannot be read twice. Give a regular file.".formatted(file));
      }
    }
    comparisons.flush();
  }

  /** How the stored tracks differ from those of the stored events. */
  public List<String> trackDifferences() {
    return tracks.differences();
  }

  /** What could not be read or compared. */
  public List<String> losses() {
    return losses;
  }

  /** A capture starts and stops in mid-stream, so what is unpaired is counted, but is no fault. */
  public String summary() {
    String ofClouds = clouds + " point clouds were read.";
    String ofSnapshots = check.summary(snapshots - check.compared(), references - pairs);
    return (hasOnlyClouds() ? ofClouds : ofSnapshots + (clouds > 0 ? " " + ofClouds : ""))
        + tracks.summary();
  }

  /** Then there is nothing to solve again. */
  public boolean hasOnlyClouds() {
    return snapshots == 0 && clouds > 0;
  }

  /** Reads the whole file, and says whether anything had to be forgotten. */
  private boolean pairNeighbours(SnapshotSource source) {
    BoundedJoin<SnapshotId, Held<List<Snapshot>>, Held<R>> join = join(roomBytes, roomBytes);
    ScanGatherer<Snapshot> frames = gatherer();
    try {
      for (Entry entry = source.next(); entry != null; entry = source.next()) {
        long row = rows++;
        tracks.add(entry);
        snapshots += entry.snapshot() == null ? 0 : 1;
        clouds += entry.cloud() == null ? 0 : 1;
        scans += offerScan(join, row, scan(entry, frames)) ? 1 : 0;
        references += offerReference(join, row, entry) ? 1 : 0;
      }
    } catch (IOException e) {
      losses.add(String.valueOf(e.getMessage()));
    }
    return join.forgotten() > 0;
  }

  /** Pairs as many references as fit in memory, from this row on, and gives the next row. */
  private int pairLeftovers(int from) throws IOException {
    BoundedJoin<SnapshotId, Held<List<Snapshot>>, Held<R>> join = join(0, Long.MAX_VALUE);
    int end = 0;
    try (SnapshotSource source = RecordedSnapshots.open(file, arrays)) {
      for (; end < rows && join.rightWeight() < roomBytes; end++) {
        Entry entry = nextAgain(source);
        if (end >= from && !pairedReferences.get(end)) {
          offerReference(join, end, entry);
        }
      }
    }
    try (SnapshotSource source = RecordedSnapshots.open(file, arrays)) {
      ScanGatherer<Snapshot> frames = gatherer();
      for (int row = 0; row < rows && join.rightWeight() > 0; row++) {
        List<Snapshot> scan = scan(nextAgain(source), frames);
        if (!pairedSnapshots.get(row)) {
          offerScan(join, row, scan);
        }
      }
    }
    return end;
  }

  /** What this row completes for the check: its snapshot, a frame, or nothing. */
  private List<Snapshot> scan(Entry entry, ScanGatherer<Snapshot> frames) {
    Snapshot snapshot = entry.snapshot();
    if (snapshot == null) {
      return List.of();
    }
    if (!check.takesWholeFrames()) {
      return List.of(snapshot);
    }
    List<Scan<Snapshot>> closed = frames.gather(Records.cell(snapshot), 0, roomBytes);
    return closed.isEmpty() || closed.get(0).lacksCells() ? List.of() : closed.get(0).items();
  }

  private static ScanGatherer<Snapshot> gatherer() {
    return new ScanGatherer<>(cell -> Footprint.bytes(cell.items().get(0)));
  }

  private boolean offerScan(
      BoundedJoin<SnapshotId, Held<List<Snapshot>>, Held<R>> join, long row, List<Snapshot> scan)
      throws IOException {
    if (!scan.isEmpty()) {
      compare(join.left(SnapshotId.of(scan.get(0)), new Held<>(row, scan)));
    }
    return !scan.isEmpty();
  }

  private boolean offerReference(
      BoundedJoin<SnapshotId, Held<List<Snapshot>>, Held<R>> join, long row, Entry entry)
      throws IOException {
    R reference = check.reference(entry);
    if (reference != null) {
      compare(join.right(check.identity(reference), new Held<>(row, reference)));
    }
    return reference != null;
  }

  private void compare(Optional<Pair<Held<List<Snapshot>>, Held<R>>> joined) throws IOException {
    if (joined.isEmpty()) {
      return;
    }
    Pair<Held<List<Snapshot>>, Held<R>> pair = joined.get();
    if (rows < Integer.MAX_VALUE) {
      pairedSnapshots.set((int) pair.left().row());
      pairedReferences.set((int) pair.right().row());
    }
    pairs++;
    long bytes = pair.left().bytes() + pair.right().bytes();
    comparisons.add(
        new Check.Pair<>(pair.left().value(), pair.right().value()), (int) (bytes / Float.BYTES));
  }

  private boolean mayHoldMorePairs() {
    return pairs < Math.min(scans, references);
  }

  private BoundedJoin<SnapshotId, Held<List<Snapshot>>, Held<R>> join(long left, long right) {
    return new BoundedJoin<>(
        new Side<>(left, Held::bytes, Repeats.QUEUE),
        new Side<>(right, Held::bytes, Repeats.QUEUE));
  }

  private Entry nextAgain(SnapshotSource source) throws IOException {
    Entry entry = source.next();
    if (entry == null) {
      throw new IOException(file + " changed while it was being verified.");
    }
    return entry;
  }
}
