package io.srtl1.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Sweep;
import io.srtl1.core.internal.Sweep.Shot;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class SweepReadingsTest {
  private final List<String> notices = new ArrayList<>();

  @Test
  void aPooledRecordIsRepeatsAtOneAngle() throws IOException {
    Snapshot pooled = record(1f, 0f, 2f, 0f, 3f, 0f, 4f, 0f);
    pooled.setSnapshotCount(2);
    pooled.setNoiseVariance(0.5);

    Sweep sweep = read(new double[] {10, 20}, pooled, record(5f, 0f, 6f, 0f));

    assertThat(sweep.shots()).extracting(Shot::angleDeg).containsExactly(10.0, 10.0, 20.0);
    assertThat(sweep.shots().get(1).iq()).containsExactly(3, 0, 4, 0);
    assertThat(sweep.noiseVariance()).hasValue(0.5);
    assertThat(notices).isEmpty();
  }

  @Test
  void aFrameGivesItsStrongestCellAndAnEmptyOneIsALostReading() throws IOException {
    Snapshot empty = record();
    empty.setFrame(1L);
    empty.setCellCount(0);

    Sweep sweep =
        read(
            new double[] {10, 20, 30},
            cell(0, 1, 1f),
            cell(0, 4, 9f),
            empty,
            cell(2, 4.5, 8f),
            cell(2, 7, 2f));

    assertThat(sweep.shots()).extracting(Shot::angleDeg).containsExactly(10.0, 30.0, Double.NaN);
    assertThat(sweep.shots().get(0).iq()).startsWith(9);
    assertThat(notices).singleElement().asString().contains("4.00 to 4.50 m");
  }

  private static Snapshot cell(long frame, double rangeM, float sample) {
    Snapshot cell = record(sample, 0f, sample, 0f);
    cell.setFrame(frame);
    cell.setCellCount(2);
    cell.setRangeM(rangeM);
    return cell;
  }

  private static Snapshot record(Float... iq) {
    return new Snapshot("s", 0L, Instant.EPOCH, List.of(iq), null, null, null, null, null);
  }

  private Sweep read(double[] angles, Snapshot... records) throws IOException {
    return Sweep.of(
        SweepReadings.read(new Source(new ArrayDeque<>(List.of(records))), notices::add), angles);
  }

  record Source(Queue<Snapshot> records) implements SnapshotSource {
    @Override
    public List<AntennaArray> arrays() {
      return List.of();
    }

    @Override
    public boolean hasPace() {
      return false;
    }

    @Override
    public long expected() {
      return records.size();
    }

    @Override
    public Entry next() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Snapshot nextSnapshot() {
      return records.poll();
    }

    @Override
    public void close() {}
  }
}
