package io.srtl1.recordings.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.schemas.ArrayVersion;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SchemaHistory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** The recording's schema, {@code Entry.avsc}, and the way to and from its rows. */
public final class RowCodec {
  /** The newest version. A file has the oldest one that holds all of its rows. */
  public static final int VERSION = 3;

  public static final String VERSION_KEY = "srtl1.recording.version";

  /** The schema of the newest version, which every version is read into. */
  public static final Schema SCHEMA =
      parse(
          "Entry.avsc",
          List.of(
              Snapshot.SCHEMA$,
              Truth.SCHEMA$,
              DetectionEvent.SCHEMA$,
              TrackEvent.SCHEMA$,
              ArrayVersion.SCHEMA$,
              PointCloud.SCHEMA$));

  private static final SchemaHistory HISTORY =
      new SchemaHistory(List.of(earlier(1, "1.0"), earlier(2, "2.0"), SCHEMA));
  private static final Schema ARRAY =
      SCHEMA.getField("arrays").schema().getTypes().get(1).getElementType();

  private RowCodec() {}

  public static Schema schema(int version) {
    return HISTORY.versions().get(version - 1);
  }

  /** The oldest version that holds this row. */
  public static int versionFor(GenericRecord row) {
    return HISTORY.oldestFor(row) + 1;
  }

  public static GenericRecord of(Entry entry) {
    GenericRecord row = new GenericData.Record(SCHEMA);
    row.put("key", entry.key() == null ? null : ByteBuffer.wrap(entry.key()));
    row.put("snapshot", entry.snapshot());
    row.put("truth", entry.truth());
    row.put("event", entry.event());
    row.put("tracks", entry.tracks());
    row.put("arrayVersion", entry.arrayVersion());
    row.put("cloud", entry.cloud());
    return row;
  }

  public static Entry entry(GenericRecord row) {
    byte[] key = null;
    if (row.get("key") instanceof ByteBuffer bytes) {
      key = new byte[bytes.remaining()];
      bytes.get(key);
    }
    return new Entry(
        key,
        (Snapshot) row.get("snapshot"),
        (Truth) row.get("truth"),
        (DetectionEvent) row.get("event"),
        (ArrayVersion) row.get("arrayVersion"),
        (TrackEvent) row.get("tracks"),
        (PointCloud) row.get("cloud"));
  }

  public static GenericRecord first(List<AntennaArray> arrays) {
    GenericRecord row = new GenericData.Record(SCHEMA);
    row.put(
        "arrays",
        arrays.stream()
            .map(array -> ArrayRecords.fill(new GenericData.Record(ARRAY), array))
            .toList());
    return row;
  }

  public static List<AntennaArray> arrays(GenericRecord first) {
    if (!(first.get("arrays") instanceof List<?> arrays)) {
      throw new InvalidInputException("Its first row holds no arrays.");
    }
    return arrays.stream().map(array -> ArrayRecords.array((GenericRecord) array)).toList();
  }

  public static GenericRecord last(long measurements) {
    GenericRecord row = new GenericData.Record(SCHEMA);
    row.put("endCount", measurements);
    return row;
  }

  public static @Nullable Long endCount(GenericRecord row) {
    return (Long) row.get("endCount");
  }

  /** An earlier version's schema, letter for letter as its release wrote it. */
  private static Schema earlier(int version, String release) {
    List<Schema> parts =
        Stream.of("Snapshot", "Truth", "DetectionEvent", "TrackEvent", "ArrayVersion")
            .flatMap(name -> SchemaHistory.released(release, name).stream())
            .toList();
    parts.forEach(RowCodec::addJavaHints);
    return parse("Entry-" + version + ".avsc", parts);
  }

  /** Marks text as Avro's compiler does in a generated class. */
  private static void addJavaHints(Schema type) {
    switch (type.getType()) {
      case RECORD -> type.getFields().forEach(field -> addJavaHints(field.schema()));
      case UNION -> type.getTypes().forEach(RowCodec::addJavaHints);
      case ARRAY -> addJavaHints(type.getElementType());
      case MAP -> addJavaHints(type.getValueType());
      default -> {}
    }
    if (type.getType() == Schema.Type.STRING || type.getType() == Schema.Type.MAP) {
      GenericData.setStringType(type, GenericData.StringType.String);
    }
  }

  private static Schema parse(String resource, List<Schema> parts) {
    try (InputStream text = requireNonNull(RowCodec.class.getResourceAsStream(resource))) {
      return new Schema.Parser().addTypes(parts).parse(new String(text.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
