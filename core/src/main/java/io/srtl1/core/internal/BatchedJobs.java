package io.srtl1.core.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Gives {@link Workers} jobs that are too small to hand over one by one, such as snapshots. Each
 * batch's result goes to a sink in input order, on the caller's thread.
 */
public final class BatchedJobs<T, R> {
  /** Takes each batch's result. */
  @FunctionalInterface
  public interface Sink<R> {
    void accept(R result) throws IOException;
  }

  /** Long enough to hide the handing over, and short enough that threads finish together. */
  private static final long BATCH_NANOS = 5_000_000;

  private static final int LARGEST_BATCH = 1024;
  private static final int BATCHES_PER_THREAD = 4;

  /** Numbers in all the batches under way and in their results: a few tens of megabytes. */
  private static final int NUMBERS_UNDER_WAY = 1 << 20;

  private final JobQueue<List<T>, R> batches;
  private final Sink<R> sink;
  private final int threads;
  private List<T> batch = new ArrayList<>();
  private long numbers;
  private long handedOver;

  /** Follows the latest pace, since an empty scene may cost a hundredth of a full one. */
  private volatile int fullBatch = 1;

  public BatchedJobs(Workers workers, Supplier<Function<List<T>, R>> worker, Sink<R> sink) {
    this.sink = sink;
    threads = workers.threads();
    batches = workers.queue(() -> timed(worker.get()), BATCHES_PER_THREAD * threads);
  }

  /** The size is how many numbers the job and its result hold. */
  public void add(T job, int size) throws IOException {
    batch.add(job);
    numbers += size;
    // Batches start small, so that a short file is shared out.
    if (batch.size() >= Math.min(fullBatch, 1 + handedOver / 8 / threads)
        || numbers >= NUMBERS_UNDER_WAY / BATCHES_PER_THREAD / threads) {
      handOver();
      while (batches.isDue()) {
        sink.accept(batches.take());
      }
    }
  }

  /** Waits for all that was added. */
  public void flush() throws IOException {
    if (!batch.isEmpty()) {
      handOver();
    }
    while (!batches.isEmpty()) {
      sink.accept(batches.take());
    }
  }

  private void handOver() {
    handedOver += batch.size();
    batches.add(batch);
    batch = new ArrayList<>();
    numbers = 0;
  }

  private Function<List<T>, R> timed(Function<List<T>, R> worker) {
    return jobs -> {
      long start = System.nanoTime();
      R result = worker.apply(jobs);
      long nanos = Math.max(1, System.nanoTime() - start);
      fullBatch = (int) Math.min(LARGEST_BATCH, 1 + BATCH_NANOS * jobs.size() / nanos);
      return result;
    };
  }
}
