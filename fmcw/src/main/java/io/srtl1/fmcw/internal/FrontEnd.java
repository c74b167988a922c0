package io.srtl1.fmcw.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.spectrum.RangeDoppler;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Reads frames ahead and finds their cells on several threads. The results keep the frames' order,
 * and do not depend on the number of threads.
 */
public final class FrontEnd implements Closeable {
  private final FrameSource source;
  private final ExecutorService workers;
  private final BlockingQueue<Future<Optional<FrameCells>>> results;
  private final ThreadLocal<FrameProcessor> processors;
  private final Thread reader;
  private boolean ended;

  /** It uses fewer threads if their buffers would take more than half of the heap. */
  public FrontEnd(
      FrameSource source,
      Radar radar,
      @Nullable AntennaArray array,
      Processing processing,
      int mostThreads) {
    int threads = (int) Math.max(1, Math.min(mostThreads, threadsThatFit(radar)));
    this.source = source;
    processors = ThreadLocal.withInitial(() -> new FrameProcessor(radar, array, processing));
    workers = Executors.newFixedThreadPool(threads, task -> daemon(task, "srtl1-cells"));
    results = new ArrayBlockingQueue<>(threads);
    reader = daemon(this::read, "srtl1-frames");
    reader.start();
  }

  /** The next frame's cells, or null after the last. */
  public @Nullable FrameCells next() throws IOException {
    if (ended) {
      return null;
    }
    try {
      ended = true;
      FrameCells cells = results.take().get().orElse(null);
      ended = cells == null;
      return cells;
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (ExecutionException e) {
      throw rethrow(e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.interrupt();
    workers.shutdownNow();
    source.close();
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
        results.put(workers.submit(() -> Optional.of(processors.get().process(frame))));
      }
      return CompletableFuture.completedFuture(Optional.empty());
    } catch (IOException | RuntimeException | Error e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private static long threadsThatFit(Radar radar) {
    int samples = radar.chirp().samples();
    int loops = radar.schedule().loops();
    long raw = 4L * samples * loops * radar.channels();
    long each = RangeDoppler.bytes(samples, loops, radar.channels()) + raw;
    long heap = Runtime.getRuntime().maxMemory();
    long least = (each + 2 * raw) * 5 / 4;
    if (least > heap) {
      throw new InvalidInputException(
          "Frames of %s need a heap of over %s MB, and it has %s MB; give Java more with -Xmx."
              .formatted(radar.shape(), least >> 20, heap >> 20));
    }
    return heap / 2 / each;
  }

  static IOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("Interrupted while waiting for a frame.");
  }

  /** Another thread's failure. One that is not an {@link IOException} is thrown at once. */
  static IOException rethrow(ExecutionException e) {
    if (e.getCause() instanceof IOException cause) {
      return cause;
    }
    throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
  }

  static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
