package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/**
 * How many new targets a scan brings, and so how soon one is believed. A slow sensor sees many in a
 * scan, and each scan of waiting is a large part of a target's life. Only proved targets are
 * counted, so noise alone never loosens the test.
 */
final class Births {
  /** With this many expected in a scan, noise reaches odds of 1,000 in one scan of 100,000. */
  private static final double FEWEST = 0.01;

  /** The probability from which a target is proved. */
  static final double PROVED = 0.999;

  private static final double LEAST_CONFIRMED = 0.75;
  private static final double MEMORY_SCANS = 200;

  private final RunningMean proved = new RunningMean(0, 10);

  double inAScan() {
    return Math.max(FEWEST, proved.mean());
  }

  /** The probability from which a target gets an id. */
  double confirmed() {
    return Math.max(LEAST_CONFIRMED, PROVED - 2 * (inAScan() - FEWEST));
  }

  void endScan(int newlyProved) {
    proved.add(newlyProved, MEMORY_SCANS);
  }

  void write(Stored.Output out) {
    proved.write(out);
  }

  void read(DataInput in) throws IOException {
    proved.read(in);
  }
}
