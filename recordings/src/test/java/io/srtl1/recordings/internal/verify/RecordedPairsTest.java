package io.srtl1.recordings.internal.verify;

import static io.srtl1.recordings.internal.Samples.LINE;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.Settings;
import io.srtl1.core.internal.Workers;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.recordings.internal.RecordedSnapshots;
import io.srtl1.recordings.internal.Samples;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedPairsTest {
  private final DetectionCheck check =
      new DetectionCheck(new ArrayCatalogue(List.of(LINE)), UnaryOperator.identity(), 0, 0);

  @TempDir Path folder;

  /** The rooms hold no record, a few, and all. */
  @ParameterizedTest
  @ValueSource(longs = {1, 10_000, 10_000_000})
  void everyPairIsComparedOnceHoweverLittleRoomThereIs(long roomBytes) throws IOException {
    Path file = scattered();

    RecordedPairs<?> pairs = run(file, file, roomBytes);

    assertThat(pairs.losses()).isEmpty();
    assertThat(pairs.summary())
        .startsWith("33 of 33 snapshots match")
        .endsWith("6 snapshots without stored detections, and 4 the other way round.");
  }

  @Test
  void aCutIsReportedOnceAndWhatLiesBeforeItIsPaired() throws IOException {
    byte[] whole = Samples.recording(List.of(LINE), Samples.entries(80, Settings.defaults()));
    Path cut = Files.write(folder.resolve("cut.avro"), Arrays.copyOf(whole, whole.length - 1));
    DetectionCheck roomy =
        new DetectionCheck(new ArrayCatalogue(List.of(LINE)), UnaryOperator.identity(), 0, 0);
    try (SnapshotSource source = RecordedSnapshots.open(cut, List.of())) {
      new RecordedPairs<>(cut, List.of(), roomy, new Workers(1)).run(source);
    }

    assertThat(run(cut, cut, 1).losses()).singleElement().asString().contains("cut short");
    assertThat(check.compared()).isPositive().isEqualTo(roomy.compared());
  }

  @Test
  void whatCannotBeReadTwiceSaysWhatWasMissed() throws IOException {
    RecordedPairs<?> pairs = run(scattered(), folder.resolve("pipe"), 10_000);

    assertThat(pairs.losses())
        .singleElement()
        .asString()
        .startsWith("Up to " + (37 - check.compared()) + " more pairs could not be compared");
  }

  /** 30 pairs, 3 of them twice, with 6 lone snapshots and 4 lone events, all in disorder. */
  private Path scattered() throws IOException {
    List<Entry> whole = Samples.entries(40, Settings.defaults());
    whole.addAll(List.copyOf(whole.subList(10, 13)));
    List<Entry> rows = new ArrayList<>();
    for (int n = 0; n < whole.size(); n++) {
      if (n >= 4) {
        rows.add(Entry.of(null, whole.get(n).snapshot()));
      }
      if (n < 4 || n >= 10) {
        rows.add(Entry.of(whole.get(n).event()));
      }
    }
    Collections.shuffle(rows, new Random(1));
    return Files.write(folder.resolve("rows.avro"), Samples.recording(List.of(LINE), rows));
  }

  private RecordedPairs<?> run(Path first, Path again, long roomBytes) throws IOException {
    RecordedPairs<?> pairs =
        new RecordedPairs<>(again, List.of(), check, new Workers(2), roomBytes);
    try (SnapshotSource source = RecordedSnapshots.open(first, List.of())) {
      pairs.run(source);
    }
    return pairs;
  }
}
