package io.srtl1.core.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;

/** Jobs that {@link Workers} do. One thread adds them, and takes their results in that order. */
public final class JobQueue<T, R> {
  private final Executor executor;
  private final Supplier<Function<T, R>> newWorker;
  private final int capacity;
  private final Deque<Function<T, R>> idle = new ConcurrentLinkedDeque<>();
  private final Queue<Future<R>> underWay = new ArrayDeque<>();

  JobQueue(Executor executor, Supplier<Function<T, R>> newWorker, int capacity) {
    this.executor = executor;
    this.newWorker = newWorker;
    this.capacity = capacity;
  }

  public void add(T job) {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
    FutureTask<R> task = new FutureTask<>(() -> run(job));
    underWay.add(task);
    executor.execute(task);
  }

  public boolean isEmpty() {
    return underWay.isEmpty();
  }

  public boolean isFull() {
    return underWay.size() >= capacity;
  }

  /** Whether to take a result before adding a job: one is ready, or the queue is full. */
  public boolean isDue() {
    return !isEmpty() && (isFull() || underWay.element().isDone());
  }

  /** Waits for the oldest job. What it threw is thrown here, and ends the others. */
  public R take() {
    try {
      return underWay.remove().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    } catch (ExecutionException e) {
      cancel();
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Drops the jobs that have not begun. */
  public void cancel() {
    underWay.forEach(job -> job.cancel(false));
    underWay.clear();
  }

  private R run(T job) {
    Function<T, R> worker = idle.poll();
    worker = worker == null ? newWorker.get() : worker;
    R result = worker.apply(job);
    idle.push(worker);
    return result;
  }

  private CancellationException interrupted() {
    cancel();
    return new CancellationException("The work was interrupted.");
  }
}
