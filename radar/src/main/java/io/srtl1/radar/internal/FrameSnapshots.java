package io.srtl1.radar.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.fmcw.internal.FrameCells;
import io.srtl1.fmcw.internal.RangeDopplerCell;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the records of one radar's frames, and numbers them in order. */
public final class FrameSnapshots {
  private final String sensorId;
  private final @Nullable AntennaArray array;
  private final @Nullable CellModelError modelError;
  private long sequence;

  public FrameSnapshots(String sensorId, @Nullable AntennaArray array) {
    this.sensorId = sensorId;
    this.array = array;
    modelError =
        array == null || array.modelErrorDb().isPresent() ? null : new CellModelError(array);
  }

  /** How many records have been made. */
  public long count() {
    return sequence;
  }

  /** A snapshot for each cell. A frame with no cells gives one record with no samples. */
  public List<Snapshot> of(FrameCells frame) {
    if (frame.cells().isEmpty()) {
      return List.of(record(frame, new float[0]));
    }
    Map<String, String> tags = modelError == null ? null : modelError.tags(frame.cells());
    List<Snapshot> snapshots = new ArrayList<>();
    for (RangeDopplerCell cell : frame.cells()) {
      Snapshot snapshot = record(frame, cell.iq());
      snapshot.setCell(snapshots.size());
      snapshot.setTags(tags);
      snapshot.setNoiseVariance(cell.noiseVariance());
      snapshot.setRangeM(cell.rangeM());
      snapshot.setRangeStdM((float) cell.rangeStdM());
      if (!Double.isNaN(cell.radialVelocityMps())) {
        snapshot.setRadialVelocityMps(cell.radialVelocityMps());
        snapshot.setRadialVelocityStdMps((float) cell.radialVelocityStdMps());
      }
      snapshots.add(snapshot);
    }
    return snapshots;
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
