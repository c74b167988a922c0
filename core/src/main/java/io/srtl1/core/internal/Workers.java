package io.srtl1.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The threads that all stages of one command share. Results keep the order of their jobs, so no
 * answer depends on the number of threads. One thread means the caller's own.
 */
public final class Workers {
  private static final int MOST_THREADS = 256;
  private static final int IDLE_SECONDS = 5;

  private final int threads;
  private final ThreadPoolExecutor pool;

  /** A thread starts when there is work for it, and ends when idle, so nothing needs closing. */
  public Workers(int threads) {
    check("The number of threads", threads);
    this.threads = threads;
    pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Workers::daemon);
    pool.allowCoreThreadTimeOut(true);
  }

  /** One for each core. */
  public static int usualThreads() {
    return Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
  }

  public static void check(String what, int threads) {
    Range.check(what, threads, 1, MOST_THREADS);
  }

  public int threads() {
    return threads;
  }

  /**
   * Makes a queue of jobs.
   *
   * @param worker makes a function that only one thread uses at a time, so it may own buffers
   * @param capacity how many jobs may be under way
   */
  public <T, R> JobQueue<T, R> queue(Supplier<Function<T, R>> worker, int capacity) {
    return threads == 1
        ? new JobQueue<>(Runnable::run, worker, 1)
        : new JobQueue<>(pool, worker, capacity);
  }

  /** Runs the jobs from 0 to count - 1. */
  public <R> List<R> map(int count, Supplier<IntFunction<R>> worker) {
    JobQueue<Integer, R> jobs = queue(() -> worker.get()::apply, count);
    for (int job = 0; job < count; job++) {
      jobs.add(job);
    }
    List<R> results = new ArrayList<>(count);
    while (!jobs.isEmpty()) {
      results.add(jobs.take());
    }
    return results;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "srtl1-worker");
    thread.setDaemon(true);
    return thread;
  }
}
