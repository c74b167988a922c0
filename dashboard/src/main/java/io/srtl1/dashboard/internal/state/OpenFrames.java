package io.srtl1.dashboard.internal.state;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.ScanGatherer;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.ShownScan;
import java.util.function.Consumer;

/** How long, and in how much memory, the page waits for the rest of a frame. */
final class OpenFrames {
  /** How long a frame waits for a cell that it is known to lack. */
  static final long PATIENCE_MS = 2000;

  /** A frame that does not state its number of cells is over after this much silence. */
  static final long SILENCE_MS = 200;

  /** Or after this long, so that a sensor whose frame number stands still is shown too. */
  static final long LONGEST_MS = 1000;

  /** The room for all open frames, in list entries: some 30 MB, which holds the largest frame. */
  static final int ROOM = 500_000;

  private final ScanGatherer<ReceivedEvent> gatherer =
      new ScanGatherer<>(cell -> Monitor.weight(cell.items().get(0).event()));
  private final Consumer<ShownScan> next;

  OpenFrames(Consumer<ShownScan> next) {
    this.next = next;
  }

  void add(ReceivedEvent received, long now) {
    gatherer.gather(received.asCell(), now, ROOM).stream().map(ShownScan::of).forEach(next);
  }

  /** Hands on the frames that have waited long enough, as they are. */
  void expire(long now) {
    gatherer.closeIf(open -> isOverdue(open, now)).stream().map(ShownScan::of).forEach(next);
  }

  private static boolean isOverdue(ScanGatherer.Open<ReceivedEvent> open, long now) {
    return open.first().count() == Cell.UNCOUNTED
        ? now - open.heardAt() >= SILENCE_MS || now - open.openedAt() >= LONGEST_MS
        : now - open.heardAt() >= PATIENCE_MS;
  }
}
