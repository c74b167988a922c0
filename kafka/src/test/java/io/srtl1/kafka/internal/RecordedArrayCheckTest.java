package io.srtl1.kafka.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.schemas.Snapshot;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedArrayCheckTest {
  private final RecordedArrayCheck check =
      new RecordedArrayCheck(List.of(AntennaArray.builder("line").positions(0, 1, 2, 3).build()));

  @ParameterizedTest
  @CsvSource({
    "one snapshot,        line,  8,  ,  , true",
    "a pooled block,      line, 24, 3,  , true",
    "a radar's cell,      line,  8,  , 5, true",
    "an empty frame,      line,  0,  , 0, true",
    "a one-channel cell,      ,  2,  , 5, true",
    "another array,       ring,  8,  ,  , false",
    "another length,      line, 24,  ,  , false",
    "a short block,       line,  8, 3,  , false",
    "another radar's cell,    , 24,  , 5, false"
  })
  void aRecordFitsByItsArrayAndLength(
      String kind,
      @Nullable String arrayName,
      int numbers,
      @Nullable Integer snapshotCount,
      @Nullable Integer cellCount,
      boolean fits) {
    Snapshot snapshot = new Snapshot();
    snapshot.setArrayName(arrayName);
    snapshot.setIq(Collections.nCopies(numbers, 1f));
    snapshot.setSnapshotCount(snapshotCount);
    snapshot.setCellCount(cellCount);

    assertThat(check.knows(snapshot)).as(kind).isEqualTo(fits);
  }
}
