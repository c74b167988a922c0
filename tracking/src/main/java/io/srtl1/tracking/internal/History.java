package io.srtl1.tracking.internal;

import java.io.DataInput;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a sensor's events have been tracked, as a few unbroken runs of sequence numbers. That is
 * enough to tell a redelivery of any age from a late event, and both from a restart.
 */
final class History {
  private static final int MOST_RUNS = 8;

  /** An event that is further back than this from all that was tracked is not merely late. */
  private static final Duration LATEST = Duration.ofMinutes(5);

  /** Both ends are parts without their plots. */
  private record Run(ScanPart first, ScanPart last) {}

  private final List<Run> runs = new ArrayList<>();

  /** The latest part that was tracked. */
  @Nullable ScanPart last() {
    return runs.isEmpty() ? null : runs.get(runs.size() - 1).last();
  }

  /** Whether a part's turn has passed. */
  boolean isPast(ScanPart part) {
    ScanPart last = last();
    return last != null && (ScanPart.ORDER.compare(part, last) <= 0 || part.sharesScanWith(last));
  }

  /** What a past part is, or null if it fits nowhere, as after a restart of the sensor. */
  @Nullable Drop explain(ScanPart part) {
    Drop why = null;
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      if (precedes(run.first(), part) && precedes(part, run.last())) {
        return replaces(part, run.first()) ? null : Drop.REDELIVERED;
      }
      boolean inGap = i == 0 ? isNear(part, run.first()) : precedes(runs.get(i - 1).last(), part);
      if ((inGap && precedes(part, run.first())) || part.sharesScanWith(run.last())) {
        why = Drop.LATE;
      }
    }
    return why;
  }

  void add(ScanPart tracked) {
    ScanPart part = tracked.withoutPlots();
    ScanPart last = last();
    if (last != null && follows(part, last)) {
      runs.set(runs.size() - 1, new Run(runs.get(runs.size() - 1).first(), part));
    } else {
      runs.add(new Run(part, part));
    }
    if (runs.size() > MOST_RUNS) {
      Run oldest = runs.remove(0);
      if (precedes(oldest.last(), runs.get(0).first())) {
        runs.set(0, new Run(oldest.first(), runs.get(0).last()));
      }
    }
  }

  void clear() {
    runs.clear();
  }

  /** Whether no sequence number lies between the two. A frame's cells may share one. */
  static boolean follows(ScanPart part, ScanPart before) {
    return part.sequence() == before.sequence() + 1
        || (part.sequence() == before.sequence() && part.sharesScanWith(before));
  }

  /** Whether a part has another's number, but is another event. */
  static boolean replaces(ScanPart part, ScanPart other) {
    return part.sequence() == other.sequence()
        && part.fingerprint() != other.fingerprint()
        && !(part.sharesScanWith(other) && part.cells() == 0);
  }

  private static boolean precedes(ScanPart a, ScanPart b) {
    return a.sequence() <= b.sequence() && !a.capturedAt().isAfter(b.capturedAt());
  }

  private static boolean isNear(ScanPart part, ScanPart first) {
    Instant earliest = first.capturedAt().minus(LATEST);
    return part.capturedAt().isAfter(earliest) && !replaces(part, first);
  }

  void write(Stored.Output out) {
    out.writeInt(runs.size());
    for (Run run : runs) {
      run.first().write(out);
      run.last().write(out);
    }
  }

  void read(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      runs.add(new Run(ScanPart.read(in), ScanPart.read(in)));
    }
  }
}
