package io.srtl1.core.internal;

/** How many threads may work on a file. */
public final class Threads {
  private static final int MOST = 256;

  private Threads() {}

  /** One for each core. */
  public static int usual() {
    return Math.min(MOST, Runtime.getRuntime().availableProcessors());
  }

  public static void check(String what, int threads) {
    Range.check(what, threads, 1, MOST);
  }
}
