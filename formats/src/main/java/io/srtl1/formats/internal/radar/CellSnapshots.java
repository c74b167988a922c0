package io.srtl1.formats.internal.radar;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.Cell;
import io.srtl1.fmcw.internal.FrameCells;
import io.srtl1.fmcw.internal.FrontEnd;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Each cell of each frame as one snapshot, and a frame with no cells as one record with no samples.
 */
public final class CellSnapshots implements SnapshotSource {
  private final FrontEnd frontEnd;
  private final long expectedFrames;
  private final @Nullable AntennaArray array;
  private final String sensorId;
  private final FrameWarnings warnings;
  private final Consumer<FrameCells> watcher;
  private final Queue<Snapshot> ready = new ArrayDeque<>();
  private long frames;
  private long sequence;
  private boolean ended;

  public CellSnapshots(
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
        : Math.max(sequence, (long) ((double) sequence / frames * expectedFrames));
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
    if (frame.cells().isEmpty()) {
      ready.add(record(frame, new float[0]));
    }
    for (Cell cell : frame.cells()) {
      Snapshot snapshot = record(frame, cell.iq());
      snapshot.setCell(ready.size());
      snapshot.setNoiseVariance(cell.noiseVariance());
      snapshot.setRangeM(cell.rangeM());
      snapshot.setRangeStdM((float) cell.rangeStdM());
      if (!Double.isNaN(cell.radialVelocityMps())) {
        snapshot.setRadialVelocityMps(cell.radialVelocityMps());
        snapshot.setRadialVelocityStdMps((float) cell.radialVelocityStdMps());
      }
      ready.add(snapshot);
    }
  }

  private Snapshot record(FrameCells frame, float[] iq) {
    Snapshot snapshot = new Snapshot();
    snapshot.setSensorId(sensorId);
    snapshot.setSequence(sequence++);
    snapshot.setCapturedAt(frame.time());
    snapshot.setIq(Iq.toList(iq));
    snapshot.setArrayName(array == null ? null : array.name());
    snapshot.setFrame(frame.number());
    snapshot.setCellCount(frame.cells().size());
    snapshot.setFrameLoss(frame.loss() > 0 ? frame.loss() : null);
    return snapshot;
  }
}
