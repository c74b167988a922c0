package io.srtl1.recordings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Avro files of bare snapshots, from a sensor that writes its ADC's counts as integers. */
class PlainSnapshotsTest {
  private static final Schema COUNTS =
      new Schema.Parser()
          .parse(
              """
              {"type": "record", "name": "Snapshot", "namespace": "io.srtl1.schemas", "fields": [
                {"name": "sensorId", "type": "string"},
                {"name": "sequence", "type": "long"},
                {"name": "capturedAt", "type": {"type": "long", "logicalType": "timestamp-micros"}},
                {"name": "iq", "type": {"type": "array", "items": "int"}}]}
              """);

  private final List<Snapshot> read = new ArrayList<>();

  @TempDir Path folder;

  /** A small integer takes one byte, where a float takes four. */
  @Test
  void integerSamplesAreReadAsFloats() throws IOException {
    read(write(3));

    assertThat(read).extracting(Snapshot::getSequence).containsExactly(0L, 1L, 2L);
    assertThat(read).allSatisfy(one -> assertThat(one.getIq()).hasSize(16).containsOnly(7f));
  }

  @Test
  void aCutFileGivesItsWholeBlocksAndThenFails() throws IOException {
    Path file = write(3);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));

    assertThatThrownBy(() -> read(file)).hasMessageContaining("cut short: 2 snapshots were read");
    assertThat(read).hasSize(2);
  }

  /** Each snapshot is a block. */
  private Path write(int snapshots) throws IOException {
    Path file = folder.resolve("plain.avro");
    try (DataFileWriter<GenericRecord> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      writer.create(COUNTS, file.toFile());
      for (long i = 0; i < snapshots; i++) {
        writer.append(
            new GenericRecordBuilder(COUNTS)
                .set("sensorId", "mast")
                .set("sequence", i)
                .set("capturedAt", 0L)
                .set("iq", Collections.nCopies(16, 7))
                .build());
        writer.sync();
      }
    }
    return file;
  }

  private void read(Path file) throws IOException {
    ReadRequest request = new ReadRequest(List.of(), 8, null, null, null, notice -> {});
    try (SnapshotSource source = SnapshotFiles.open(file, request)) {
      for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
        read.add(next);
      }
    }
  }
}
