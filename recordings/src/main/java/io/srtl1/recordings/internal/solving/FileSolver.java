package io.srtl1.recordings.internal.solving;

import io.srtl1.detector.internal.Detector;
import io.srtl1.recordings.internal.output.EventFormat;
import io.srtl1.recordings.internal.snapshots.SnapshotSource;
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

/**
 * Solves a file's snapshots in batches, and hands the results over in input order. The caller's
 * thread reads and writes; a bounded number of batches are with the workers at any time.
 */
public final class FileSolver {
  /** Takes each batch, on the caller's thread. */
  @FunctionalInterface
  public interface Sink {
    void accept(Batch batch) throws IOException;
  }

  /** Long enough to hide the handing over, and short enough that threads finish together. */
  private static final double BATCH_SECONDS = 0.025;

  private static final int LARGEST_BATCH = 128;
  private static final int BATCHES_PER_THREAD = 4;

  /** Samples and spectrum values in all the batches under way: a few tens of megabytes. */
  private static final int NUMBERS_UNDER_WAY = 1 << 20;

  private final ThreadLocal<BatchSolver> solver;
  private final int threads;
  private final int spectrumLength;
  private final int fullBatch;

  /** Spectra of this many grid angles are kept; with 0, none are. */
  public FileSolver(Detector detector, EventFormat format, int spectrumAngles, int threads) {
    this.threads = threads;
    spectrumLength = 2 * spectrumAngles;
    fullBatch = (int) Math.min(LARGEST_BATCH, Math.ceil(BATCH_SECONDS / detector.roughSeconds()));
    solver = ThreadLocal.withInitial(() -> new BatchSolver(detector, format, spectrumLength));
  }

  /** If the source breaks, all that it gave is still solved before its failure is thrown. */
  public void run(SnapshotSource source, Sink sink) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      run(source, sink, threads == 1 ? Runnable::run : pool);
    } finally {
      pool.shutdownNow();
      solver.remove();
    }
  }

  private void run(SnapshotSource source, Sink sink, Executor workers) throws IOException {
    Queue<CompletableFuture<Batch>> underWay = new ArrayDeque<>();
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
      underWay.add(CompletableFuture.supplyAsync(() -> solver.get().solve(batch), workers));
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

  /** Returns false at the end of the source. */
  private boolean fill(List<Snapshot> batch, int most, SnapshotSource source) throws IOException {
    int room = NUMBERS_UNDER_WAY / BATCHES_PER_THREAD / threads;
    while (batch.size() < most && room > 0) {
      Snapshot snapshot = source.nextSnapshot();
      if (snapshot == null) {
        return false;
      }
      batch.add(snapshot);
      room -= snapshot.getIq().size() + spectrumLength;
    }
    return true;
  }
}
