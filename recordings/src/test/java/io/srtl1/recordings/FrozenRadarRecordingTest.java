package io.srtl1.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Release 2.0 (750defd) recorded this from its own process and track, fed by {@code simulate
 * --scenario radar --seed 7 --targets 3 --count 30}. Never make it again.
 */
class FrozenRadarRecordingTest {
  private static final Path FROZEN = Path.of("src/test/resources/answers-2.0/radar.avro");

  @Test
  void itOpensWhole() throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (RecordingReader reader = RecordingReader.open(FROZEN)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        entries.add(entry);
      }
    }

    assertThat(entries).filteredOn(entry -> entry.snapshot() != null).hasSize(140);
    assertThat(entries).filteredOn(entry -> entry.event() != null).hasSize(140);
    assertThat(entries).filteredOn(entry -> entry.truth() != null).hasSize(30);
    assertThat(entries).filteredOn(entry -> entry.tracks() != null).hasSize(30);
  }

  @Test
  void itPassesVerify() throws IOException {
    Verification result = Verifier.of(FROZEN).run();

    result.assertPassed();
    assertThat(result.compared()).isEqualTo(140);
    assertThat(result.toString())
        .endsWith("Left out: the tracks of 30 scans, which came from an older tracker.");
  }
}
