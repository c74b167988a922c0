package io.srtl1.detector.internal;

import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves snapshots in batches, and hands the results over in input order. The caller's thread reads
 * and writes; a bounded number of batches are with the workers at any time.
 */
public final class ParallelSolver<R> {
  /** Gives the next snapshot, or null after the last. */
  @FunctionalInterface
  public interface Source {
    @Nullable Snapshot next() throws IOException;
  }

  /** Takes each batch's result, on the caller's thread. */
  @FunctionalInterface
  public interface Sink<R> {
    void accept(R result) throws IOException;
  }

  /** Long enough to hide the handing over, and short enough that threads finish together. */
  private static final long BATCH_NANOS = 5_000_000;

  private static final int LARGEST_BATCH = 1024;
  private static final int BATCHES_PER_THREAD = 4;

  /** Samples and spectrum values in all the batches under way: a few tens of megabytes. */
  private static final int NUMBERS_UNDER_WAY = 1 << 20;

  private final ThreadLocal<Function<List<Snapshot>, R>> solver;
  private final int threads;
  private final int resultLength;

  /** Follows the latest pace, since an empty scene may cost a hundredth of a full one. */
  private volatile int fullBatch = 1;

  /**
   * Starts no thread yet.
   *
   * @param batchSolver makes one thread's function from a batch to its result
   * @param resultLength how many numbers a snapshot adds to a result, beside its event
   */
  public ParallelSolver(
      Detector detector,
      Function<SnapshotSolver, Function<List<Snapshot>, R>> batchSolver,
      int resultLength,
      int threads) {
    this.threads = threads;
    this.resultLength = resultLength;
    solver = ThreadLocal.withInitial(() -> batchSolver.apply(detector.newSolver()));
  }

  /** If the source breaks, all that it gave is still solved before its failure is thrown. */
  public void run(Source source, Sink<R> sink) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      run(source, sink, threads == 1 ? Runnable::run : pool);
    } finally {
      pool.shutdownNow();
      solver.remove();
    }
  }

  private void run(Source source, Sink<R> sink, Executor workers) throws IOException {
    Queue<CompletableFuture<R>> underWay = new ArrayDeque<>();
    IOException broken = null;
    boolean more = true;
    for (long read = 0; more; ) {
      List<Snapshot> batch = new ArrayList<>();
      try {
        // Batches start small, so that a short file is shared out.
        more = fill(batch, (int) Math.min(fullBatch, 1 + read / 8 / threads), source);
      } catch (IOException e) {
        broken = e;
        more = false;
      }
      read += batch.size();
      underWay.add(CompletableFuture.supplyAsync(() -> solve(batch), workers));
      while (!underWay.isEmpty()
          && (!more
              || underWay.size() >= BATCHES_PER_THREAD * threads
              || underWay.element().isDone())) {
        sink.accept(underWay.remove().join());
      }
    }
    if (broken != null) {
      throw broken;
    }
  }

  private R solve(List<Snapshot> batch) {
    long start = System.nanoTime();
    R result = solver.get().apply(batch);
    long nanos = Math.max(1, System.nanoTime() - start);
    fullBatch = (int) Math.min(LARGEST_BATCH, 1 + BATCH_NANOS * batch.size() / nanos);
    return result;
  }

  /** Returns false at the end of the source. */
  private boolean fill(List<Snapshot> batch, int most, Source source) throws IOException {
    int room = NUMBERS_UNDER_WAY / BATCHES_PER_THREAD / threads;
    while (batch.size() < most && room > 0) {
      Snapshot snapshot = source.next();
      if (snapshot == null) {
        return false;
      }
      batch.add(snapshot);
      room -= snapshot.getIq().size() + resultLength;
    }
    return true;
  }
}
