package io.srtl1.recordings.internal;

import static io.srtl1.recordings.internal.Samples.LINE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.recordings.internal.container.RowCodec;
import io.srtl1.schemas.internal.Entry;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  private static final List<Entry> ENTRIES = Samples.entries(150, Settings.defaults());

  @TempDir Path folder;

  private final List<Entry> read = new ArrayList<>();

  @Test
  void entriesComeBackAsWritten() throws IOException {
    Entry whole = ENTRIES.get(0);
    List<Entry> written =
        List.of(
            whole,
            Entry.of(whole.event()),
            Entry.of(null, whole.snapshot()),
            Entry.of(new byte[] {-1, 0}, whole.snapshot()),
            Entry.of(whole.truth()));
    readAll(save(Samples.recording(List.of(LINE), written)));
    assertSame(written);
  }

  @Test
  void arraysKeepTheirNamesAndFingerprints() throws IOException {
    AntennaArray table =
        AntennaArray.builder("table")
            .anglesDeg(LINE.anglesDeg())
            .manifold(LINE.manifold())
            .channelMap(12, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)
            .masked(3)
            .build();
    AntennaArray mirrored = AntennaArray.builder("mirrored").positions(0, 1.5).phaseSign(1).build();
    List<AntennaArray> arrays = List.of(LINE, table, mirrored);
    try (RecordingReader reader =
        RecordingReader.open(save(Samples.recording(arrays, List.of())))) {
      assertThat(reader.arrays())
          .map(array -> array.name() + array.fingerprint())
          .isEqualTo(arrays.stream().map(array -> array.name() + array.fingerprint()).toList());
      assertThat(reader.next()).isNull();
      assertThat(reader.next()).isNull();
    }
  }

  @Test
  void aWriterThatIsNeverClosedLeavesAllThatItFlushed() throws IOException {
    ByteArrayOutputStream disk = new ByteArrayOutputStream();
    RecordingWriter killed = new RecordingWriter(disk, List.of(LINE));
    killed.write(ENTRIES.get(0));
    killed.flush();
    killed.write(ENTRIES.get(1));
    assertThatIOException()
        .isThrownBy(() -> readAll(save(disk.toByteArray())))
        .withMessageContaining("killed: 1 snapshots were read");
    assertSame(ENTRIES.subList(0, 1));
  }

  @Test
  void aCutGivesEveryWholeBlockAndThenReportsTheLoss() throws IOException {
    byte[] whole = Samples.recording(List.of(LINE), ENTRIES);
    NavigableMap<Integer, Integer> entriesBefore = blockBoundaries(save(whole).toFile());
    assertThat(entriesBefore).hasSizeGreaterThan(4);
    for (int boundary : entriesBefore.keySet()) {
      for (int cut :
          new int[] {boundary - 17, boundary - 1, boundary, boundary + 1, boundary + 5}) {
        if (cut < whole.length) {
          var lastWhole = entriesBefore.floorEntry(cut);
          int kept = lastWhole == null ? 0 : lastWhole.getValue();
          assertThatIOException()
              .isThrownBy(() -> readAll(save(Arrays.copyOf(whole, cut))))
              .withMessageContainingAll("is cut short", ": " + kept + " snapshots were read");
          assertSame(ENTRIES.subList(0, kept));
        }
      }
    }
  }

  @Test
  void aMissingBlockIsNoticedAtTheEnd() throws IOException {
    byte[] whole = Samples.recording(List.of(LINE), ENTRIES);
    List<Integer> ends = List.copyOf(blockBoundaries(save(whole).toFile()).keySet());
    ByteArrayOutputStream spliced = new ByteArrayOutputStream();
    spliced.write(whole, 0, ends.get(1));
    spliced.write(whole, ends.get(2), whole.length - ends.get(2));
    assertThatIOException()
        .isThrownBy(() -> readAll(save(spliced.toByteArray())))
        .withMessageContaining("its end mark counts 150 snapshots");
  }

  @Test
  void twoFilesJoinedDoNotPassForTheFirst() throws IOException {
    byte[] whole = Samples.recording(List.of(LINE), ENTRIES);
    Path joined = Files.write(save(whole), whole, StandardOpenOption.APPEND);
    assertThatIOException()
        .isThrownBy(() -> readAll(joined))
        .withMessageContaining("goes on after");
  }

  @Test
  void arraysTooLargeToReadBackAreNotWritten() {
    assertThatThrownBy(() -> Samples.recording(Collections.nCopies(1400, LINE), List.of()))
        .hasMessageContaining("more than the 64 MiB");
  }

  @Test
  void aCopyThatAnotherToolDeflatedStillOpens() throws IOException {
    File plain = save(Samples.recording(List.of(LINE), ENTRIES)).toFile();
    Path deflated = folder.resolve("deflated.avro");
    try (var from = new DataFileReader<>(plain, new GenericDatumReader<>());
        var to = new DataFileWriter<>(new GenericDatumWriter<>())) {
      to.setCodec(CodecFactory.deflateCodec(6))
          .setMeta(RowCodec.VERSION_KEY, from.getMeta(RowCodec.VERSION_KEY))
          .create(from.getSchema(), deflated.toFile())
          .appendAllFrom(from, true);
    }
    readAll(deflated);
    assertSame(ENTRIES);
  }

  /** Never regenerate this file: it stands for the recordings that users have kept. */
  @Test
  void theFrozenSampleOfVersion1OpensWhole() throws IOException {
    Path frozen = save(getClass().getResourceAsStream("version-1.avro").readAllBytes());
    try (RecordingReader reader = RecordingReader.open(frozen)) {
      assertThat(reader.arrays())
          .map(AntennaArray::fingerprint)
          .containsExactly("e0feb821d2de8f24");
    }
    readAll(frozen);
    assertThat(read).hasSize(6);
    Entry last = read.get(5);
    assertThat(last.key()).asString(UTF_8).isEqualTo("sim-2");
    assertThat(last.snapshot().getSequence()).isEqualTo(2);
    assertThat(last.snapshot().getCapturedAt()).isEqualTo("2026-01-01T00:00:00.050Z");
    assertThat(last.snapshot().getIq()).hasSize(16).startsWith(-1.8303565f);
    assertThat(last.truth().getSources().get(0).getAngleDeg()).isEqualTo(-73.67377640295231);
    assertThat(last.event().getDetections().get(0).getAngleDeg()).isEqualTo(-73.57369117256391);
    assertThat(Settings.parse(last.event().getSettings())).isEqualTo(Settings.defaults());
  }

  @Test
  void aFieldFromALaterReleaseIsSkipped() throws IOException {
    String added = "\"fields\":[{\"name\":\"note\",\"type\":\"string\",\"default\":\"new\"},";
    Schema later =
        new Schema.Parser().parse(RowCodec.SCHEMA.toString().replace("\"fields\":[", added));
    File plain = save(Samples.recording(List.of(LINE), ENTRIES)).toFile();
    Path copy = folder.resolve("later.avro");
    try (var from = new DataFileReader<>(plain, new GenericDatumReader<>(null, later));
        var to = new DataFileWriter<>(new GenericDatumWriter<>())) {
      to.setMeta(RowCodec.VERSION_KEY, RowCodec.VERSION).create(later, copy.toFile());
      for (Object row : from) {
        to.append(row);
      }
    }
    readAll(copy);
    assertSame(ENTRIES);
  }

  /** By Avro's own reader: each block's end, and how many entries lie before it. */
  private static NavigableMap<Integer, Integer> blockBoundaries(File file) throws IOException {
    NavigableMap<Integer, Integer> entriesBefore = new TreeMap<>();
    try (var avro = new DataFileReader<>(file, new GenericDatumReader<>())) {
      for (int rows = 0; avro.hasNext(); rows++) {
        avro.next();
        entriesBefore.putIfAbsent((int) avro.previousSync(), rows);
      }
    }
    return entriesBefore;
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("test.avro"), bytes);
  }

  private void readAll(Path file) throws IOException {
    read.clear();
    Samples.read(file, read);
  }

  private void assertSame(List<Entry> expected) {
    assertThat(read)
        .map(RecordingTest::parts)
        .isEqualTo(expected.stream().map(RecordingTest::parts).toList());
  }

  private static List<Object> parts(Entry entry) {
    return Arrays.asList(
        Arrays.toString(entry.key()), entry.snapshot(), entry.truth(), entry.event());
  }
}
