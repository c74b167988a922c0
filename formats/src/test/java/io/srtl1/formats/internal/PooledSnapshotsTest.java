package io.srtl1.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PooledSnapshotsTest {
  @Test
  void aBlockHasANoiseOnlyIfAllItsSnapshotsStateOne() throws IOException {
    try (SnapshotSource blocks =
        new PooledSnapshots(new Stated(List.of(1.0, 3.0, 0.0, 3.0).iterator()), 2, notice -> {})) {
      assertThat(blocks.nextSnapshot()).extracting(Snapshot::getNoiseVariance).isEqualTo(2.0);
      assertThat(blocks.nextSnapshot()).extracting(Snapshot::getNoiseVariance).isNull();
    }
  }

  private record Stated(Iterator<Double> variances) implements SnapshotSource {
    @Override
    public @Nullable Entry next() {
      if (!variances.hasNext()) {
        return null;
      }
      Snapshot snapshot =
          new Snapshot("s", 0L, Instant.EPOCH, List.of(1f, 0f), null, null, null, null, null);
      snapshot.setNoiseVariance(variances.next());
      return Entry.of(new byte[0], snapshot);
    }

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
      return 4;
    }

    @Override
    public void close() {}
  }
}
