package io.srtl1.schemas.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DatumWriter;
import org.jspecify.annotations.Nullable;

/**
 * Every version of one record's schema. Immutable.
 *
 * <p>A version only appends fields whose default is null. So an earlier one holds a record exactly
 * when the later fields are null, and it can be written straight from today's class.
 */
public final class SchemaHistory {
  /** The folders under {@code history}, oldest first. */
  public static final List<String> RELEASES = List.of("1.0", "2.0", "3.0");

  private static final String FOLDER = "/io/srtl1/schemas/";

  /** The files that define further records. Each of those has its own toByteBuffer. */
  private static final List<String> WITH_PARTS = List.of("DetectionEvent", "Truth", "PointCloud");

  private static final Map<String, SchemaHistory> SHIPPED = new ConcurrentHashMap<>();

  @SuppressWarnings("UnnecessaryLambda") // It is recognised by its identity.
  private static final Predicate<@Nullable Object> ALWAYS = value -> true;

  private final List<Schema> versions;

  /** For each version. They look only at the fields that differ, since every record is asked. */
  private final List<Predicate<@Nullable Object>> holds;

  /** The versions come oldest first. */
  public SchemaHistory(List<Schema> versions) {
    this.versions = List.copyOf(versions);
    Schema today = versions.get(versions.size() - 1);
    holds = versions.stream().map(version -> fitting(version, today)).toList();
  }

  /** A record's versions, as the jar's .avsc files have them. One that is in none has no past. */
  public static SchemaHistory of(Schema today) {
    return SHIPPED.computeIfAbsent(today.getName(), name -> load(name, today));
  }

  /** A record's schema in one release, if the release had that record. */
  public static Optional<Schema> released(String release, String name) {
    String folder = "history/" + release + "/";
    return resource(folder + name + ".avsc")
        .or(
            () ->
                WITH_PARTS.stream()
                    .flatMap(whole -> resource(folder + whole + ".avsc").stream())
                    .flatMap(SchemaHistory::records)
                    .filter(part -> part.getName().equals(name))
                    .findFirst());
  }

  /** Oldest first. The last is today's. */
  public List<Schema> versions() {
    return versions;
  }

  /** The place among {@link #versions} of the oldest one that loses nothing of this record. */
  public int oldestFor(IndexedRecord record) {
    int version = 0;
    while (version < versions.size() - 1 && !holds.get(version).test(record)) {
      version++;
    }
    return version;
  }

  /** Writes the fields that this version has. */
  public static <T> DatumWriter<T> writer(Schema version) {
    return new VersionWriter<>(version);
  }

  /** Whether a value of today's type has nothing that the earlier type lacks. */
  private static Predicate<@Nullable Object> fitting(Schema earlier, Schema today) {
    return switch (earlier.getType()) {
      case RECORD -> fittingFields(earlier.getFields(), today.getFields());
      case ARRAY -> fittingItems(fitting(earlier.getElementType(), today.getElementType()));
      case UNION -> {
        Predicate<@Nullable Object> present = fitting(nonNull(earlier), nonNull(today));
        yield present.equals(ALWAYS) ? ALWAYS : value -> value == null || present.test(value);
      }
      default -> ALWAYS;
    };
  }

  private static Predicate<@Nullable Object> fittingFields(
      List<Schema.Field> earlier, List<Schema.Field> today) {
    List<Predicate<@Nullable Object>> tests =
        earlier.stream().map(old -> fitting(old.schema(), today.get(old.pos()).schema())).toList();
    int[] open =
        IntStream.range(0, tests.size()).filter(i -> !tests.get(i).equals(ALWAYS)).toArray();
    int kept = earlier.size();
    int all = today.size();
    if (open.length == 0 && kept == all) {
      return ALWAYS;
    }
    return value -> {
      if (value != null) {
        for (int i = kept; i < all; i++) {
          if (VersionWriter.field(value, i) != null) {
            return false;
          }
        }
        for (int i : open) {
          if (!tests.get(i).test(VersionWriter.field(value, i))) {
            return false;
          }
        }
      }
      return true;
    };
  }

  private static Predicate<@Nullable Object> fittingItems(Predicate<@Nullable Object> item) {
    if (item.equals(ALWAYS)) {
      return ALWAYS;
    }
    return value -> {
      for (Object next : value instanceof List<?> items ? items : List.of()) {
        if (!item.test(next)) {
          return false;
        }
      }
      return true;
    };
  }

  /** The records in a type, itself included. */
  private static Stream<Schema> records(Schema type) {
    return switch (type.getType()) {
      case RECORD ->
          Stream.concat(
              Stream.of(type), type.getFields().stream().flatMap(field -> records(field.schema())));
      case ARRAY -> records(type.getElementType());
      case UNION -> records(nonNull(type));
      default -> Stream.empty();
    };
  }

  /** Every union of ours is null or one type. */
  private static Schema nonNull(Schema type) {
    return type.isUnion() ? type.getTypes().get(1) : type;
  }

  private static SchemaHistory load(String name, Schema today) {
    Map<String, Schema> byForm = new LinkedHashMap<>();
    Stream.concat(
            RELEASES.stream().flatMap(release -> released(release, name).stream()),
            Stream.of(resource(name + ".avsc").orElse(today)))
        .forEach(schema -> byForm.putIfAbsent(SchemaNormalization.toParsingForm(schema), schema));
    return new SchemaHistory(List.copyOf(byForm.values()));
  }

  private static Optional<Schema> resource(String name) {
    try (InputStream file = SchemaHistory.class.getResourceAsStream(FOLDER + name)) {
      return file == null ? Optional.empty() : Optional.of(new Schema.Parser().parse(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
