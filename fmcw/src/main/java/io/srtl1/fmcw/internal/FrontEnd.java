package io.srtl1.fmcw.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.spectrum.RangeDoppler;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cells of frame after frame. One thread means the caller's own. With more, frames are
 * read ahead. The results keep the frames' order, and do not depend on the number of threads.
 */
public final class FrontEnd implements Closeable {
  private final FrameSource source;
  private final ThreadLocal<FrameProcessor> processors;
  private final @Nullable ReadAhead ahead;
  private final boolean withMaps;
  private boolean ended;

  /** It uses fewer threads if their buffers would take more than half of the heap. */
  public FrontEnd(
      FrameSource source,
      Radar radar,
      @Nullable AntennaArray array,
      Processing processing,
      boolean withMaps,
      int mostThreads) {
    int threads = (int) Math.min(mostThreads, threadsThatFit(radar));
    this.source = source;
    this.withMaps = withMaps;
    processors = ThreadLocal.withInitial(() -> new FrameProcessor(radar, array, processing));
    ahead = threads > 1 ? new ReadAhead(source, this::process, threads) : null;
  }

  /** The next frame's cells, or null after the last. */
  public @Nullable FrameCells next() throws IOException {
    if (ended) {
      return null;
    }
    ended = true;
    FrameCells cells = ahead == null ? readAndProcess() : ahead.next();
    ended = cells == null;
    return cells;
  }

  @Override
  public void close() throws IOException {
    if (ahead != null) {
      ahead.stop();
    }
    processors.remove();
    source.close();
  }

  private @Nullable FrameCells readAndProcess() throws IOException {
    RawFrame frame = source.next();
    return frame == null ? null : process(frame);
  }

  private FrameCells process(RawFrame frame) {
    FrameCells cells = processors.get().process(frame, withMaps);
    frame.samples().release();
    return cells;
  }

  private static long threadsThatFit(Radar radar) {
    int samples = radar.chirp().samples();
    int loops = radar.schedule().loops();
    long raw = 4L * samples * loops * radar.channels();
    long each = RangeDoppler.bytes(samples, loops, radar.channels());
    long heap = Runtime.getRuntime().maxMemory();
    long least = (each + 2 * raw) * 5 / 4;
    if (least > heap) {
      throw new InvalidInputException(
          "Frames of %s need a heap of over %s MB, and it has %s MB; give Java more with -Xmx."
              .formatted(radar.shape(), least >> 20, heap >> 20));
    }
    return heap / 2 / (each + ReadAhead.FRAMES_PER_THREAD * raw);
  }
}
