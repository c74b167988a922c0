package io.srtl1.fmcw.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;

/** Threads that work for a reader of frames, and how their failures reach it. */
public final class Background {
  private Background() {}

  public static IOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("Interrupted while waiting for a frame.");
  }

  /** Another thread's failure. One that is not an {@link IOException} is thrown at once. */
  public static IOException rethrow(ExecutionException e) {
    if (e.getCause() instanceof IOException cause) {
      return cause;
    }
    throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
  }

  public static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
