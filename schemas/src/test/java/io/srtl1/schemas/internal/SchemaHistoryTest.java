package io.srtl1.schemas.internal;

import static org.apache.avro.SchemaNormalization.toParsingForm;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.wire.Framing;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that let one class read and write every version of its schema. */
class SchemaHistoryTest {
  static List<Named<Schema>> today() throws IOException {
    List<Named<Schema>> schemas = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/avro"))) {
      for (Path file : files.sorted().toList()) {
        Schema schema = new Schema.Parser().parse(file.toFile());
        schemas.add(Named.of(schema.getName(), schema));
      }
    }
    return schemas;
  }

  @ParameterizedTest
  @MethodSource("today")
  void eachVersionOnlyAppendsFieldsWhoseDefaultIsNull(Schema today) {
    Schema earlier = null;
    for (String release : SchemaHistory.RELEASES) {
      Schema later = SchemaHistory.released(release, today.getName()).orElse(null);
      if (earlier != null) {
        assertOnlyAppends(earlier, later, release);
      }
      earlier = later;
    }
  }

  /** Records would otherwise be written in a version that no later release could read. */
  @ParameterizedTest
  @MethodSource("today")
  void theHistoryEndsWithTodaysSchema(Schema today) {
    String last = SchemaHistory.RELEASES.get(SchemaHistory.RELEASES.size() - 1);
    List<Schema> versions = SchemaHistory.of(today).versions();

    assertThat(SchemaHistory.released(last, today.getName())).contains(today);
    assertThat(toParsingForm(versions.get(versions.size() - 1))).isEqualTo(toParsingForm(today));
  }

  /** A fingerprint would not show a changed default or logical type. */
  @ParameterizedTest
  @ValueSource(strings = {"1.0", "2.0", "3.0"})
  void theHistoryKeepsTheSchemasAsTheyWereReleased(String release) throws IOException {
    File[] frozen =
        new File("src/test/resources/frozen", release)
            .listFiles((folder, name) -> name.endsWith(".avsc"));

    assertThat(frozen).isNotEmpty();
    for (File file : frozen) {
      Schema schema = new Schema.Parser().parse(file);
      assertThat(SchemaHistory.released(release, schema.getName())).contains(schema);
    }
  }

  @Test
  void withAFieldAddedOldAndNewRecordsAreBothRead() {
    List<Schema> shipped =
        SchemaHistory.of(Snapshot.SCHEMA$).versions().stream()
            .map(schema -> withoutClass(schema.toString()))
            .toList();
    Schema today = shipped.get(shipped.size() - 1);
    String field = ",{\"name\":\"note\",\"type\":[\"null\",\"string\"],\"default\":null}]}";
    Schema next = withoutClass(today.toString().replaceFirst("]}$", field));
    Codec<GenericRecord> before = codec(shipped);
    Codec<GenericRecord> after = codec(Stream.concat(shipped.stream(), Stream.of(next)).toList());
    byte[] first = before.encode("topic", snapshot(today).build());
    byte[] second = before.encode("topic", snapshot(today).set("cell", 4).build());
    byte[] third = after.encode("topic", snapshot(next).set("note", "new").build());

    assertThat(first).startsWith(Framing.singleObjectHeader(shipped.get(0)));
    assertThat(second).startsWith(Framing.singleObjectHeader(shipped.get(1)));
    assertThat(third).startsWith(Framing.singleObjectHeader(next));
    assertThat(after.decode(first)).isEqualTo(snapshot(next).build());
    assertThat(after.decode(second)).isEqualTo(snapshot(next).set("cell", 4).build());
    assertThat(after.decode(third)).isEqualTo(snapshot(next).set("note", "new").build());
    assertThat(after.encode("topic", after.decode(first))).isEqualTo(first);
    assertThat(after.encode("topic", after.decode(second))).isEqualTo(second);
  }

  private static void assertOnlyAppends(Schema earlier, Schema later, String release) {
    assertThat(later).as(earlier.getName() + " in " + release).isNotNull();
    assertThat(later.getFullName()).isEqualTo(earlier.getFullName());
    switch (earlier.getType()) {
      case RECORD -> assertOnlyAppends(earlier.getFields(), later.getFields(), release);
      case ARRAY -> assertOnlyAppends(earlier.getElementType(), later.getElementType(), release);
      case UNION -> {
        assertThat(later.getTypes()).hasSize(2).startsWith(Schema.create(Schema.Type.NULL));
        assertOnlyAppends(earlier.getTypes().get(1), later.getTypes().get(1), release);
      }
      default -> assertThat(later).isEqualTo(earlier);
    }
  }

  /** The class template reads "since", to keep each version's constructor. */
  private static void assertOnlyAppends(
      List<Schema.Field> earlier, List<Schema.Field> later, String release) {
    assertThat(later).hasSizeGreaterThanOrEqualTo(earlier.size());
    for (Schema.Field field : later) {
      if (field.pos() < earlier.size()) {
        Schema.Field old = earlier.get(field.pos());
        assertThat(field.name()).isEqualTo(old.name());
        assertThat(field.getProp("since")).as(field.name()).isEqualTo(old.getProp("since"));
        assertOnlyAppends(old.schema(), field.schema(), release);
      } else {
        assertThat(field.defaultVal()).as(field.name()).isEqualTo(JsonProperties.NULL_VALUE);
        assertThat(field.getProp("since")).as(field.name()).isEqualTo(release);
      }
    }
  }

  /** In another namespace, so that it is read into a generic record, which can have any fields. */
  private static Schema withoutClass(String schema) {
    return new Schema.Parser().parse(schema.replace("io.srtl1.schemas", "example"));
  }

  private static Codec<GenericRecord> codec(List<Schema> versions) {
    return new Codec<>(
        versions.get(versions.size() - 1), new SchemaHistory(versions), null, List.of());
  }

  private static GenericRecordBuilder snapshot(Schema schema) {
    return new GenericRecordBuilder(schema)
        .set("sensorId", "mast")
        .set("sequence", 7L)
        .set("capturedAt", Instant.EPOCH)
        .set("iq", List.of(1f, 0f));
  }
}
