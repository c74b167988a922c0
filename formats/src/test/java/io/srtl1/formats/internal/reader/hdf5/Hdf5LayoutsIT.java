package io.srtl1.formats.internal.reader.hdf5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.formats.internal.TableSnapshots;
import io.srtl1.schemas.Snapshot;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of chunk index, over random shapes, chunks, greatest shapes, filters and holes. */
@Tag("slow")
class Hdf5LayoutsIT {
  @TempDir static Path folder;
  private static List<String> datasets;

  @BeforeAll
  static void writeThemWithH5py() {
    Path script = Needs.ROOT.resolve("formats/src/test/resources/hdf5_layouts.py");
    Result written = Program.start(Needs.python("h5py"), script, folder).finish();
    assertThat(written.exitCode()).as(written.err()).isZero();
    datasets = written.out().lines().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "btree1, TREE",
    "single, OHDR",
    "implicit, OHDR",
    "fixed, FADB",
    "extensible, EASB",
    "btree2, BTIN"
  })
  void readsWhatH5pyReads(String index, String signature) throws IOException {
    Path file = folder.resolve(index + ".h5");
    List<String> names = datasets.stream().filter(name -> name.startsWith(index)).toList();

    assertThat(names).hasSizeGreaterThan(20);
    assertThat(Files.readString(file, ISO_8859_1).contains(signature)).isTrue();
    for (String name : names) {
      assertThat(samples(file, name))
          .as(name)
          .isEqualTo(samples(folder.resolve("expected.npz"), name));
    }
  }

  private static double[] samples(Path file, String name) throws IOException {
    int axis = name.endsWith("paged") ? 0 : 1;
    ReadRequest request = new ReadRequest(List.of(), 0, name, null, null, axis, null, notice -> {});
    DoubleStream.Builder samples = DoubleStream.builder();
    try (SnapshotSource source = TableSnapshots.open(file, request)) {
      for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
        next.getIq().forEach(samples::add);
      }
    }
    return samples.build().toArray();
  }
}
