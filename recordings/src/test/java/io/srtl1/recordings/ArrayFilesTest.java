package io.srtl1.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.AntennaArray;
import io.srtl1.recordings.internal.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayFilesTest {
  private static final AntennaArray LINE = AntennaArray.builder("a").positions(-1, 0, 3).build();

  @TempDir Path folder;

  @Test
  void readsAnArrayFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.json"), "{positions: [-1, 0, 3], positionUnit: 'half-wavelength'}");

    assertThat(ArrayFiles.read(file).fingerprint()).isEqualTo(LINE.fingerprint());
  }

  @Test
  void takesTheArraysFromARecording() throws IOException {
    byte[] bytes = Samples.recording(List.of(LINE, Samples.LINE), List.of());
    Path file = Files.write(folder.resolve("a.avro"), bytes);

    assertThat(ArrayFiles.readAll(file).get(1).name()).isEqualTo(Samples.LINE.name());
    assertThat(ArrayFiles.readAll(file).get(1).fingerprint()).isEqualTo(Samples.LINE.fingerprint());
    assertThatThrownBy(() -> ArrayFiles.read(file)).hasMessageContaining("several arrays");
  }
}
