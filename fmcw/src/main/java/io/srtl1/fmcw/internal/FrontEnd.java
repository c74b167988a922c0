package io.srtl1.fmcw.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.JobQueue;
import io.srtl1.core.internal.Workers;
import io.srtl1.fmcw.internal.FrameHistory.Compared;
import io.srtl1.fmcw.internal.spectrum.RangeDoppler;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Finds the cells of frame after frame, in order. With several threads, frames are read ahead. */
public final class FrontEnd implements Closeable {
  /** One in work and one waiting, so that no worker waits for the reader. */
  private static final int FRAMES_PER_THREAD = 2;

  private final FrameSource source;
  private final JobQueue<Compared, FrameCells> frames;
  private final FrameHistory history;
  private final Queue<Compared> compared = new ArrayDeque<>();
  private @Nullable Exception failure;
  private boolean ended;

  /** It works on fewer frames at once if their buffers would take more than half of the heap. */
  public FrontEnd(
      FrameSource source,
      Radar radar,
      @Nullable AntennaArray array,
      Processing processing,
      boolean withMaps,
      Workers workers) {
    history = new FrameHistory(radar, processing);
    int fit = (int) Math.max(1, Math.min(Integer.MAX_VALUE, threadsThatFit(radar, history)));
    this.source = source;
    frames =
        workers.queue(
            () -> {
              FrameProcessor processor = new FrameProcessor(radar, array, processing);
              return job -> {
                FrameCells cells = processor.process(job.frame(), job.others(), withMaps);
                job.frame().samples().release();
                return cells;
              };
            },
            fit < workers.threads() ? fit : FRAMES_PER_THREAD * workers.threads());
  }

  /** The next frame's cells, or null after the last. A failure comes after the frames before it. */
  public @Nullable FrameCells next() throws IOException {
    while (!frames.isFull()) {
      if (!compared.isEmpty()) {
        frames.add(compared.remove());
      } else if (!ended && (frames.isEmpty() || source.isReady())) {
        read();
      } else {
        break;
      }
    }
    if (!frames.isEmpty()) {
      return frames.take();
    } else if (failure instanceof IOException broken) {
      throw broken;
    } else if (failure instanceof RuntimeException refused) {
      throw refused;
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    frames.cancel();
    source.close();
  }

  private void read() {
    try {
      RawFrame frame = source.next();
      ended = frame == null;
      if (frame != null) {
        compared.addAll(history.add(frame));
      }
    } catch (IOException | InvalidInputException e) {
      failure = e;
      ended = true;
    }
    if (ended) {
      compared.addAll(history.flush());
    }
  }

  private static long threadsThatFit(Radar radar, FrameHistory history) {
    int samples = radar.chirp().samples();
    int loops = radar.schedule().loops();
    long raw = 4L * samples * loops * radar.channels();
    long each = RangeDoppler.bytes(samples, loops, radar.channels()) + history.bytes();
    long heap = Runtime.getRuntime().maxMemory();
    long least = (each + 2 * raw) * 5 / 4;
    if (least > heap) {
      throw new InvalidInputException(
          "Frames of %s need a heap of over %s MB, and it has %s MB; give Java more with -Xmx."
              .formatted(radar.shape(), least >> 20, heap >> 20));
    }
    return heap / 2 / (each + FRAMES_PER_THREAD * raw);
  }
}
