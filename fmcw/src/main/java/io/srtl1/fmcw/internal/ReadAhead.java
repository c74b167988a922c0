package io.srtl1.fmcw.internal;

import static io.srtl1.fmcw.internal.Background.daemon;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One thread reads frames, several find their cells, and the caller takes those in order. */
final class ReadAhead {
  /** One in work and one waiting, so that no worker waits for the reader. */
  static final int FRAMES_PER_THREAD = 2;

  private final FrameSource source;
  private final Function<RawFrame, FrameCells> process;
  private final ExecutorService workers;
  private final BlockingQueue<Future<Optional<FrameCells>>> results;
  private final Thread reader;

  ReadAhead(FrameSource source, Function<RawFrame, FrameCells> process, int threads) {
    this.source = source;
    this.process = process;
    workers = Executors.newFixedThreadPool(threads, task -> daemon(task, "srtl1-cells"));
    results = new ArrayBlockingQueue<>(FRAMES_PER_THREAD * threads);
    reader = daemon(this::read, "srtl1-frames");
    reader.start();
  }

  /** Null after the last frame. Nothing follows that, or a failure. */
  @Nullable FrameCells next() throws IOException {
    try {
      return results.take().get().orElse(null);
    } catch (InterruptedException e) {
      throw Background.interrupted();
    } catch (ExecutionException e) {
      throw Background.rethrow(e);
    }
  }

  void stop() {
    reader.interrupt();
    workers.shutdownNow();
  }

  private void read() {
    try {
      results.put(submitAll());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns what follows the last frame: the end, or a failure. */
  private Future<Optional<FrameCells>> submitAll() throws InterruptedException {
    try {
      for (RawFrame next = source.next(); next != null; next = source.next()) {
        RawFrame frame = next;
        results.put(workers.submit(() -> Optional.of(process.apply(frame))));
      }
      return CompletableFuture.completedFuture(Optional.empty());
    } catch (IOException | RuntimeException | Error e) {
      return CompletableFuture.failedFuture(e);
    }
  }
}
