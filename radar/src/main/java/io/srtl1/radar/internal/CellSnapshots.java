package io.srtl1.radar.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.FrameCells;
import io.srtl1.fmcw.internal.FrontEnd;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The cells that a front end finds, as {@link FrameSnapshots}. */
final class CellSnapshots implements SnapshotSource {
  private final FrontEnd frontEnd;
  private final long expectedFrames;
  private final @Nullable AntennaArray array;
  private final String sensorId;
  private final FrameSnapshots snapshots;
  private final FrameWarnings warnings;
  private final Consumer<FrameCells> watcher;
  private final Queue<Snapshot> ready = new ArrayDeque<>();
  private long frames;
  private boolean ended;

  CellSnapshots(
      FrontEnd frontEnd,
      long expectedFrames,
      @Nullable AntennaArray array,
      String sensorId,
      FrameWarnings warnings,
      Consumer<FrameCells> watcher) {
    this.frontEnd = frontEnd;
    this.expectedFrames = expectedFrames;
    this.array = array;
    this.sensorId = sensorId;
    snapshots = new FrameSnapshots(sensorId, array);
    this.warnings = warnings;
    this.watcher = watcher;
  }

  @Override
  public List<AntennaArray> arrays() {
    return array == null ? List.of() : List.of(array);
  }

  @Override
  public boolean hasPace() {
    return true;
  }

  /** As if the frames to come had as many cells as those so far. */
  @Override
  public long expected() {
    return frames == 0 || expectedFrames < 0
        ? expectedFrames
        : Math.max(
            snapshots.count(), (long) ((double) snapshots.count() / frames * expectedFrames));
  }

  @Override
  public @Nullable Entry next() throws IOException {
    if (ready.isEmpty() && !ended) {
      FrameCells frame = nextFrame();
      ended = frame == null;
      if (frame == null) {
        warnings.end();
      } else {
        add(frame);
      }
    }
    Snapshot snapshot = ready.poll();
    return snapshot == null ? null : Entry.of(sensorId.getBytes(UTF_8), snapshot);
  }

  @Override
  public void close() throws IOException {
    frontEnd.close();
  }

  /** A fault after the first frame leaves those before it good, which an IOException says. */
  private @Nullable FrameCells nextFrame() throws IOException {
    try {
      return frontEnd.next();
    } catch (InvalidInputException e) {
      if (frames == 0) {
        throw e;
      }
      throw new IOException(e.getMessage(), e);
    }
  }

  private void add(FrameCells frame) {
    frames++;
    warnings.accept(frame);
    watcher.accept(frame);
    ready.addAll(snapshots.of(frame));
  }
}
