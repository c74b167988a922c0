package io.srtl1.benchmarks.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.srtl1.core.Profile;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.schemas.Snapshot;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.ImperfectAntenna;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A complex64 .npy file that repeats some scenes, for {@code solve}.
 *
 * @param array its array file, or null for the built-in array
 */
record SceneFile(Path path, long snapshots, @Nullable Path array) {
  private static final int HEADER_BYTES = 128;

  /** The paper's scenes with this many sources. */
  static SceneFile write(Workbench bench, Antenna antenna, int sources, int thousands)
      throws IOException {
    return write(bench, antenna, Scenes.of(antenna, sources).limit(1000), thousands);
  }

  static SceneFile write(Workbench bench, Antenna antenna, Stream<Snapshot> scenes, int repeats)
      throws IOException {
    List<Float> samples = scenes.flatMap(scene -> scene.getIq().stream()).toList();
    ByteBuffer bytes = ByteBuffer.allocate(samples.size() * Float.BYTES);
    samples.forEach(bytes.order(ByteOrder.LITTLE_ENDIAN)::putFloat);
    int channels = antenna.array().channels();
    long snapshots = (long) repeats * samples.size() / 2 / channels;
    Path path = bench.newFile(".npy");
    try (OutputStream out = Files.newOutputStream(path)) {
      out.write(header(snapshots, channels));
      for (int i = 0; i < repeats; i++) {
        out.write(bytes.array());
      }
    }
    if (antenna.equals(ImperfectAntenna.BUILT_IN)) {
      return new SceneFile(path, snapshots, null);
    }
    Path array = bench.newFile(".json");
    ArrayFileWriter.write(antenna.array(), array);
    return new SceneFile(path, snapshots, array);
  }

  /** Starts {@code solve}, with CSV going to a file. */
  Job solve(Workbench bench, Path launcher, Profile profile, int threads, int pool)
      throws IOException {
    List<Object> command = new ArrayList<>(List.of(launcher, "solve", path, "--format", "csv"));
    command.addAll(Scenes.flags(profile, threads));
    if (array != null) {
      command.addAll(List.of("--array", array));
    }
    if (pool > 1) {
      command.addAll(List.of("--pool", pool));
    }
    Path csv = bench.newFile(".csv");
    return new Job(bench, bench.start(command, csv), new CsvProgress(csv), snapshots / pool);
  }

  private static byte[] header(long rows, int columns) {
    String text =
        "\u0093NUMPY\1\0%c\0{'descr': '<c8', 'fortran_order': False, 'shape': (%s, %s), }"
            .formatted(HEADER_BYTES - 10, rows, columns);
    return (text + " ".repeat(HEADER_BYTES - 1 - text.length()) + "\n").getBytes(ISO_8859_1);
  }
}
