package io.srtl1.recordings.internal;

import static io.srtl1.recordings.internal.Samples.LINE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.recordings.internal.container.RowCodec;
import io.srtl1.schemas.Alias;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A recording has the oldest format version that holds it. */
class RecordingVersionsTest {
  private static final Path FROZEN = Path.of("src/test/resources/io/srtl1/recordings/internal");
  private static final List<Entry> OLD = Samples.entries(100, Settings.defaults());
  private static final Entry NEW =
      Entry.of(
          "new".getBytes(UTF_8),
          Snapshot.newBuilder(OLD.get(0).snapshot()).setNoiseVariance(0.5).build());

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("test.avro");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aFrozenSampleIsWrittenAgainByteForByte(int version) throws IOException {
    Path frozen = FROZEN.resolve("version-" + version + ".avro");
    try (RecordingReader reader = RecordingReader.open(frozen)) {
      write(reader.arrays(), read(frozen));
    }
    assertThat(version(file)).isEqualTo(version);
    assertThat(file).hasSameBinaryContentAs(frozen);
  }

  /** Never regenerate this file: it stands for the recordings that users have kept. */
  @Test
  void theFrozenSampleOfVersion2OpensWhole() throws IOException {
    Path frozen = FROZEN.resolve("version-2.avro");
    try (RecordingReader reader = RecordingReader.open(frozen)) {
      AntennaArray square = reader.arrays().get(0);
      assertThat(square.coordinates().orElseThrow())
          .isDeepEqualTo(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}, {1, 0, 1}});
      assertThat(square.elevationsDeg()).containsExactly(-20, 0, 20);
      assertThat(square.channels()).isEqualTo(5);
      assertThat(square.modelErrorDb()).hasValue(-25);
      Entry entry = reader.next();
      assertThat(entry.snapshot().getNoiseVariance()).isEqualTo(0.75);
      assertThat(entry.truth().getSources().get(0).getTargetId()).isEqualTo(9);
      assertThat(entry.event().getDetections().get(0).getAliases())
          .containsExactly(new Alias(-30.5, 10.5));
      assertThat(entry.event().getDiagnostics().getModelErrorDb()).isEqualTo(-20);
      assertThat(reader.next().arrayVersion().getChannelMap()).containsExactly(1, 0);
      assertThat(reader.next().tracks().getTracks().get(0).getXM()).isEqualTo(6.25);
      assertThat(reader.next()).isNull();
    }
  }

  /** Never regenerate this file either. */
  @Test
  void theFrozenSampleOfVersion3OpensWhole() throws IOException {
    List<Entry> entries = read(FROZEN.resolve("version-3.avro"));

    assertThat(entries.stream().map(Entry::cloud).filter(Objects::nonNull))
        .extracting(PointCloud::getFrame)
        .containsExactly(0L, 1L, 2L);
    assertThat(entries.get(0).cloud().getPoints().get(0))
        .isEqualTo(new CloudPoint(3.4320314f, 3.6251454f, -0.36655706f, 0f, 23.1f));
  }

  @Test
  void aCloudInMidFileBringsVersion3AndLosesNothing() throws IOException {
    List<Entry> entries = new ArrayList<>(OLD);
    entries.add(30, NEW);
    entries.add(70, read(FROZEN.resolve("version-3.avro")).get(0));
    write(List.of(LINE), entries);

    assertThat(version(file)).isEqualTo(3);
    assertSame(file, entries);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 70, 100})
  void aNewFieldInMidFileLosesNothing(int place) throws IOException {
    List<Entry> entries = new ArrayList<>(OLD);
    entries.add(place, NEW);
    write(List.of(LINE), entries);

    assertThat(version(file)).isEqualTo(2);
    assertSame(file, entries);
    assertThat(folder.toFile().list()).containsExactly("test.avro");
  }

  @Test
  void aLongListAtTheEndOfAVersion1BlockIsRead() throws IOException {
    Truth one = OLD.get(0).truth();
    Truth many =
        Truth.newBuilder(one).setSources(Collections.nCopies(50, one.getSources().get(0))).build();
    write(List.of(LINE), List.of(Entry.of(many)));

    assertThat(version(file)).isEqualTo(1);
    assertSame(file, List.of(Entry.of(many)));
  }

  @Test
  void theUpgradeKeepsALinkAndThePermissions() throws IOException {
    var own = PosixFilePermissions.fromString("rw-------");
    Path real = Files.createFile(folder.resolve("real"), PosixFilePermissions.asFileAttribute(own));
    Files.createSymbolicLink(file, real);
    write(List.of(LINE), List.of(OLD.get(0), NEW));

    assertThat(file).isSymbolicLink();
    assertThat(Files.getPosixFilePermissions(real)).isEqualTo(own);
    assertSame(real, List.of(OLD.get(0), NEW));
  }

  @Test
  void anUpgradeThatFailsLeavesTheFileAndNoCopy() throws IOException {
    try (RecordingFile recording =
        new RecordingFile(file, Files.newOutputStream(file), List.of(LINE))) {
      recording.write(OLD.get(0));
      // While its first byte is wrong, the file cannot be copied.
      try (var bytes = new RandomAccessFile(file.toFile(), "rw")) {
        bytes.write(0);
        assertThatThrownBy(() -> recording.write(NEW)).hasMessageContaining("test.avro");
        bytes.seek(0);
        bytes.write('O');
      }
      recording.write(OLD.get(1));
    }
    assertSame(file, OLD.subList(0, 2));
    assertThat(folder.toFile().list()).containsExactly("test.avro");
  }

  @Test
  void aPipeTakesTheVersionOfItsFirstEntry() throws IOException {
    Files.write(file, piped(NEW, OLD.get(0)));

    assertSame(file, List.of(NEW, OLD.get(0)));
    assertThatIOException()
        .isThrownBy(() -> piped(OLD.get(0), NEW))
        .withMessageContaining("a later entry needs format version 2");
  }

  private byte[] piped(Entry first, Entry second) throws IOException {
    ByteArrayOutputStream pipe = new ByteArrayOutputStream();
    try (RecordingFile recording = new RecordingFile(folder.resolve("pipe"), pipe, List.of(LINE))) {
      recording.write(first);
      recording.write(second);
    }
    return pipe.toByteArray();
  }

  private void write(List<AntennaArray> arrays, List<Entry> entries) throws IOException {
    try (RecordingFile recording = new RecordingFile(file, Files.newOutputStream(file), arrays)) {
      for (Entry entry : entries) {
        recording.write(entry);
      }
    }
  }

  private static void assertSame(Path file, List<Entry> expected) throws IOException {
    assertThat(read(file).stream().map(RowCodec::of))
        .containsExactlyElementsOf(expected.stream().map(RowCodec::of).toList());
  }

  private static List<Entry> read(Path file) throws IOException {
    List<Entry> entries = new ArrayList<>();
    Samples.read(file, entries);
    return entries;
  }

  private static long version(Path file) throws IOException {
    try (var avro = new DataFileReader<>(file.toFile(), new GenericDatumReader<>())) {
      return avro.getMetaLong(RowCodec.VERSION_KEY);
    }
  }
}
