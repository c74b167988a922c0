package io.srtl1.core.internal.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Threads for independent jobs. Results come in the jobs' order, whoever did them. */
final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool;

  Workers(int threads) {
    this.threads = threads;
    pool = Executors.newFixedThreadPool(threads);
  }

  /** Runs the jobs from 0 to count - 1. Each thread gets a worker of its own from the supplier. */
  <T> List<T> map(int count, Supplier<IntFunction<T>> workers) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    AtomicInteger next = new AtomicInteger();
    Callable<Boolean> loop =
        () -> {
          IntFunction<T> worker = workers.get();
          for (int job = next.getAndIncrement(); job < count; job = next.getAndIncrement()) {
            results.set(job, worker.apply(job));
          }
          return true;
        };
    try {
      for (Future<Boolean> done :
          pool.invokeAll(Collections.nCopies(Math.min(threads, count), loop))) {
        done.get();
      }
    } catch (InterruptedException e) {
      next.set(count);
      Thread.currentThread().interrupt();
      throw new CancellationException("The calibration was interrupted.");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
    List<T> list = new ArrayList<>(count);
    for (int job = 0; job < count; job++) {
      list.add(results.get(job));
    }
    return list;
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
