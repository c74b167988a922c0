package io.srtl1.formats.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.formats.internal.ArrayFileReader;
import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.formats.internal.TableSnapshots;
import io.srtl1.formats.internal.reader.Tables;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;

/** The parsers that are fuzzed, each with some valid inputs to start from. */
enum Target {
  NPY,
  CSV,
  ARRAY,
  SIGMF,
  ARCHIVE,
  MAT,
  HDF5,
  FRAMING;

  /** A valid HDF5 file may have millions that were never written. */
  private static final int MOST_SNAPSHOTS = 1000;

  private static final Serde<Snapshot> SERDE = RadarSerdes.snapshots();
  private static final ReadRequest ANY =
      new ReadRequest(List.of(), 4, null, null, null, notice -> {});

  /** Writes the files that inputs may refer to. */
  static void prepare(Path folder) throws IOException {
    Files.write(folder.resolve("m.npy"), fixtures("complex128.npy").get(0));
    Files.write(folder.resolve("a.sigmf-data"), new byte[160]);
  }

  void parse(byte[] input, Path folder) throws IOException {
    switch (this) {
      case NPY -> drain(Files.write(folder.resolve("a.npy"), input));
      case CSV -> drain(Files.write(folder.resolve("a.csv"), input));
      case ARRAY -> readArray(Files.write(folder.resolve("a.json"), withoutPaths(input)));
      case SIGMF -> drain(Files.write(folder.resolve("a.sigmf-meta"), input));
      case ARCHIVE -> drain(Files.write(folder.resolve("a.sigmf"), input));
      case MAT, HDF5 -> drain(Files.write(folder.resolve("a.mat"), input));
      case FRAMING -> SERDE.deserializer().deserialize("topic", input);
    }
  }

  List<byte[]> seeds() throws IOException {
    return switch (this) {
      case NPY ->
          fixtures("version3.npy", "pairs-fortran-big-endian.npy", "records.npy", "stored.npz");
      case CSV -> fixtures("savetxt.csv", "savetxt-spaces.txt", "savetxt-parts.tsv", "octave.txt");
      case ARCHIVE -> fixtures("collection.sigmf");
      case MAT -> fixtures("v4.mat", "v5.mat", "v5-pairs.mat", "v5-struct.mat", "v7-struct.mat");
      case HDF5 ->
          fixtures(
              "v73.mat",
              "v73-struct.mat",
              "h5py.h5",
              "growing.h5",
              "crowded.h5",
              "lz4.h5",
              "bitshuffle.h5",
              "odd-neighbours.h5");
      case ARRAY ->
          List.of(
              "{positions: [0, 1], positionUnit: 'm', frequencyHz: 1e8, channelMap: [2, 0], masked: []}"
                  .getBytes(UTF_8),
              "{\"name\": \"a\", anglesDeg: {first: 0, step: 1, count: 4}, manifold: 'm.npy'}"
                  .getBytes(UTF_8));
      case SIGMF ->
          List.of(
              """
              {"global": {"core:datatype": "ci16_le", "core:num_channels": 4, "core:offset": 1,
                "core:sample_rate": 5, "core:dataset": "a.sigmf-data", "core:trailing_bytes": 16},
               "captures": [{"core:sample_start": 1, "core:header_bytes": 16,
                "core:datetime": "2025-03-01T10:00:00.25Z"}]}
              """
                  .getBytes(UTF_8));
      case FRAMING -> {
        Snapshot snapshot =
            new Snapshot(
                "mast",
                1L,
                Instant.EPOCH,
                List.of(1f, 0f),
                "line",
                1L,
                2.5,
                null,
                Map.of("a", "b"));
        yield List.of(SERDE.serializer().serialize("topic", snapshot));
      }
    };
  }

  private static List<byte[]> fixtures(String... names) throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String name : names) {
      files.add(Files.readAllBytes(Tables.FIXTURES.resolve(name)));
    }
    return files;
  }

  /** Keeps a fuzzed manifold's name inside the scratch folder. */
  private static byte[] withoutPaths(byte[] input) {
    return new String(input, ISO_8859_1).replaceAll("[/\\\\]", "_").getBytes(ISO_8859_1);
  }

  /** The fuzzer soon finds a recording's magic bytes, but Avro's rows are not ours to parse. */
  private static boolean isRecording(Path file) throws IOException {
    return Format.of(file) == Format.RECORDING;
  }

  private static void readArray(Path file) throws IOException {
    if (!isRecording(file)) {
      ArrayFileReader.read(file);
    }
  }

  private static void drain(Path file) throws IOException {
    if (isRecording(file)) {
      return;
    }
    try (SnapshotSource source = TableSnapshots.open(file, ANY)) {
      for (int n = 0; n < Math.min(source.expected(), MOST_SNAPSHOTS); n++) {
        Snapshot next = source.nextSnapshot();
        SERDE.serializer().serialize("topic", next);
      }
    }
  }
}
