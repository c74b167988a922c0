package io.srtl1.detector.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HardwareSymptomsTest {
  private static final List<AntennaArray> LINE =
      List.of(AntennaArray.builder("line").positions(0, 1, 2, 3, 4, 5).build());

  @Test
  void aStreamFromUnequalChannelsGetsItsAdviceOnce() {
    assertThat(advice(List.of(1f, 0f, 1.3f, 0f, 0.7f, 0f, 0.8f, 0f, 1.3f, 0f, 0.9f, 0f)))
        .singleElement()
        .asString()
        .contains("profile=field model-error=-12");
  }

  @Test
  void aStreamFromAnExactArrayGetsNone() {
    assertThat(advice(List.of(1f, 0f, 1f, 0f, 1f, 0f, 1f, 0f, 1f, 0f, 1f, 0f))).isEmpty();
  }

  private static List<String> advice(List<Float> iq) {
    SnapshotSolver solver = new Detector(LINE, Settings.defaults()).newSolver();
    HardwareSymptoms symptoms = new HardwareSymptoms(LINE, "%s=%s"::formatted);
    Snapshot snapshot = new Snapshot("s", 0L, Instant.EPOCH, iq, null, null, null, null, null);
    return IntStream.range(0, 1200)
        .boxed()
        .flatMap(i -> symptoms.watchAndAdvise(snapshot, solver.detect(snapshot)).stream())
        .toList();
  }
}
