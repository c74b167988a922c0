package io.srtl1.formats.internal.reader;

import static io.srtl1.formats.internal.reader.Tables.FIXTURES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.NpyWriter;
import io.srtl1.formats.internal.table.Table;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "complex128.npy, false",
    "complex64-big-endian.npy, false",
    "fortran.npy, false",
    "transposed.npy, true",
    "extra-axis.npy, false",
    "pairs-int16.npy, false",
    "pairs-float16.npy, false",
    "pairs-fortran-big-endian.npy, false",
    "records.npy, false",
    "version3.npy, false",
    "stored.npz, false",
    "deflated.npz, false",
    "savetxt.csv, false",
    "savetxt-spaces.txt, false",
    "savetxt-parts.tsv, false",
    "v5.mat, false",
    "v5-pairs.mat, false",
    "v7-struct.mat, true",
    "v73.mat, false",
    "v73-struct.mat, false",
    "lz4.h5, false",
    "bitshuffle.h5, false",
    "crowded.h5, false",
    "v4.mat, false",
    "v5-struct.mat, false",
    "octave.txt, false",
    "swapped.npy, false",
    "growing.h5, true",
    "odd-neighbours.h5, false",
    "collection.sigmf, false",
    "h5py.h5, false"
  })
  void readsWhatNumpyScipyAndH5pyWrite(String name, boolean transposed) throws IOException {
    Table table = choose(FIXTURES.resolve(name), null).table();

    assertThat(Tables.values(transposed ? table.transposed() : table)).isEqualTo(Tables.expected());
  }

  @ParameterizedTest
  @CsvSource({"two-fit.npz, near", "two-fit.mat, radar.near"})
  void listsTheCandidatesWhenSeveralFit(String name, String wanted) throws IOException {
    Path file = FIXTURES.resolve(name);

    assertRefused(file, wanted + " (5 x 4 complex values)", "far (", "Choose one with --variable");
    assertThat(Tables.values(choose(file, wanted).table())).isEqualTo(Tables.expected());
    assertThatThrownBy(() -> choose(file, "y")).hasMessageContainingAll("no variable 'y'", wanted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pickled.npy", "pickled.pkl"})
  void refusesPicklesWithAHint(String name) {
    assertRefused(FIXTURES.resolve(name), "pickled", "np.save(");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "complex128.npy",
        "deflated.npz",
        "v4.mat",
        "v5.mat",
        "growing.h5",
        "collection.sigmf",
        "v7-struct.mat",
        "v73.mat",
        "h5py.h5"
      })
  void aCutFileIsRefusedOrStillRight(String name) throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURES.resolve(name));
    double[][] right = Tables.values(choose(FIXTURES.resolve(name), null).table());
    for (int length = 0; length < whole.length; length += 1 + whole.length / 60) {
      Path cut = Files.write(folder.resolve(length + name), Arrays.copyOf(whole, length));
      try {
        assertThat(Tables.values(choose(cut, null).table())).isEqualTo(right);
      } catch (InvalidInputException refusal) {
        assertThat(refusal).hasMessageStartingWith(cut.toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(6, 4)", "(9999999999, 4)", "(4294967296, 4294967296)"})
  void refusesAHeaderThatClaimsMoreThanTheFileHolds(String shape) throws IOException {
    String npy = Files.readString(FIXTURES.resolve("complex128.npy"), ISO_8859_1);
    String padding = " ".repeat(shape.length() - "(5, 4)".length());
    byte[] boast = npy.replace("(5, 4), }" + padding, shape + ", }").getBytes(ISO_8859_1);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.npz")))) {
      zip.putNextEntry(new ZipEntry("y.npy"));
      zip.write(boast);
    }

    assertRefused(Files.write(folder.resolve("a.npy"), boast), "header claims", "holds 320");
    assertRefused(folder.resolve("a.npz"), "header claims", "holds 320");
  }

  @Test
  void noticesAChangedByteInAnArchive() throws IOException {
    byte[] npz = Files.readAllBytes(FIXTURES.resolve("stored.npz"));
    npz[300] ^= 1;

    assertRefused(Files.write(folder.resolve("a.npz"), npz), "checksum");
  }

  @Test
  void writesWhatNumpyWrites() throws IOException {
    Path file = folder.resolve("out.npy");
    try (NpyWriter writer = new NpyWriter(file, 4)) {
      for (double[] row : Tables.expected()) {
        writer.write(row);
      }
    }

    assertThat(file).hasSameBinaryContentAs(FIXTURES.resolve("complex128.npy"));
  }

  private static Numeric choose(Path file, String name) throws IOException {
    return DataReader.read(file)
        .choose(name, v -> v.fits((rows, columns) -> rows * columns == 20), "no", "--variable");
  }

  private static void assertRefused(Path file, String... phrases) {
    assertThatThrownBy(() -> choose(file, null).table())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(phrases);
  }
}
