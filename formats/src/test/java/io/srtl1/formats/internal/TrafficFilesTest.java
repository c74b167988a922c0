package io.srtl1.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Traffic;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficFilesTest {
  @Test
  void takesPooledRecordsAndTheirNoiseAndPassesOverAnEmptyFrame() {
    Snapshot pooled = snapshot(1f, 0f, 1f, 0f, 0f, 2f, 0f, 2f);
    pooled.setSnapshotCount(2);
    pooled.setNoiseVariance(0.5);
    Snapshot empty = snapshot();
    empty.setCellCount(0);
    Traffic traffic = new Traffic(AntennaArray.builder("pair").positions(0, 1).build());

    for (Snapshot next : List.of(pooled, empty, snapshot(1f, 0f, 0f, 1f), snapshot(1f, 0f))) {
      TrafficFiles.add(next, OptionalDouble.empty(), traffic);
    }
    TrafficFiles.add(pooled, OptionalDouble.of(0.1), traffic);

    assertThat(traffic.samples())
        .extracting(sample -> sample.noiseVariance().orElse(0))
        .containsExactly(0.5, 0.0, 0.1);
    assertThat(traffic.samples().get(0).y().energy()).isCloseTo(10, within(1e-9));
    assertThat(traffic.unusable()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"200, 200", "50, 350"})
  void aRadarsFixedEchoesAreLeftOutIfEnoughCellsMove(int moving, int used) throws IOException {
    Queue<Snapshot> cells = new ArrayDeque<>();
    for (int k = 0; k < moving + 300; k++) {
      Snapshot cell = snapshot(1f, 0f, 0f, 1f);
      cell.setCellCount(1);
      cell.setRadialVelocityMps(k < moving ? -0.9 : 0.01);
      cells.add(cell);
    }
    AntennaArray pair = AntennaArray.builder("pair").positions(0, 1).build();
    List<String> notices = new ArrayList<>();

    Traffic traffic =
        TrafficFiles.read(
            new SweepReadingsTest.Source(cells),
            pair,
            OptionalDouble.empty(),
            null,
            notices::add,
            () -> {});

    assertThat(traffic.usable()).isEqualTo(used);
    assertThat(notices).hasSize(used == moving ? 1 : 0);
  }

  private static Snapshot snapshot(Float... iq) {
    return new Snapshot("s", 0L, Instant.EPOCH, List.of(iq), null, null, null, null, null);
  }
}
