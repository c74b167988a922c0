package io.srtl1.processor.internal;

/**
 * Fits Kafka's deadlines to the solver. A stream thread may solve all that one poll gave before it
 * commits or polls again, so a slow solver gets small polls, and a very slow one more time too.
 *
 * @param solveSeconds a rough cost of one snapshot
 * @param longestSeconds that of the slowest record; a poll holds few such, since they are large
 */
record Deadlines(double solveSeconds, double longestSeconds) {
  /** A machine may be this many times slower than the estimate before a deadline is missed. */
  private static final int MARGIN = 20;

  private static final int USUAL_TRANSACTION_MS = 10_000;
  private static final int USUAL_POLL_INTERVAL_MS = 300_000;

  /** The default of the broker's {@code transaction.max.timeout.ms}. */
  private static final int LONGEST_TRANSACTION_MS = 900_000;

  int pollRecords() {
    return (int) Math.max(1, Math.min(1000, USUAL_TRANSACTION_MS / allowedMs(solveSeconds)));
  }

  /** A transaction stays open for one commit interval, and then until its poll is solved. */
  int transactionTimeoutMs(long commitIntervalMs) {
    double poll = Math.max(USUAL_TRANSACTION_MS, allowedMs(longestSeconds));
    return (int) Math.min(LONGEST_TRANSACTION_MS, commitIntervalMs + poll);
  }

  int pollIntervalMs() {
    return (int) Math.max(USUAL_POLL_INTERVAL_MS, 2 * allowedMs(longestSeconds));
  }

  private static double allowedMs(double seconds) {
    return MARGIN * 1e3 * seconds;
  }
}
