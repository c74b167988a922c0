package io.srtl1.schemas.internal;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.avro.Conversion;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.generic.PrimitivesArrays.FloatArray;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.specific.SpecificDatumReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads one of our own versions of a schema into today's class. These need none of the resolving
 * that takes most of the time in Avro's reader. The bytes must have passed {@link BodyCheck}.
 */
public final class VersionReader<T> implements DatumReader<T> {
  private interface ValueReader {
    @Nullable Object read(Decoder in) throws IOException;
  }

  private final Schema version;
  private final ValueReader whole;

  private VersionReader(Schema version, Schema today) {
    this.version = version;
    whole = part(version, today);
  }

  /**
   * One of these, if today's schema differs only by appended fields whose default is null, and
   * otherwise Avro's reader.
   */
  public static <T> DatumReader<T> of(Schema written, Schema today) {
    return isVersion(written, today)
        ? new VersionReader<>(written, today)
        : new SpecificDatumReader<>(written, today, Model.INSTANCE);
  }

  @Override
  public void setSchema(Schema schema) {
    if (!schema.equals(version)) {
      throw new IllegalArgumentException("This reader is for one version alone.");
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The schema decides the class, as in Avro's readers.
  public T read(@Nullable T reuse, Decoder in) throws IOException {
    return (T) Objects.requireNonNull(whole.read(in));
  }

  private static boolean isVersion(Schema written, Schema today) {
    if (written.getType() != today.getType()) {
      return false;
    }
    return switch (today.getType()) {
      case RECORD ->
          written.getName().equals(today.getName())
              && isVersion(written.getFields(), today.getFields());
      case ARRAY -> isVersion(written.getElementType(), today.getElementType());
      case MAP -> isVersion(written.getValueType(), today.getValueType());
      case UNION ->
          written.getTypes().size() == today.getTypes().size()
              && IntStream.range(0, today.getTypes().size())
                  .allMatch(i -> isVersion(written.getTypes().get(i), today.getTypes().get(i)));
      case ENUM -> written.getEnumSymbols().equals(today.getEnumSymbols());
      case FIXED -> false;
      default -> true;
    };
  }

  private static boolean isVersion(List<Schema.Field> written, List<Schema.Field> today) {
    return written.size() <= today.size()
        && today.stream()
            .allMatch(
                field ->
                    field.pos() < written.size()
                        ? written.get(field.pos()).name().equals(field.name())
                            && isVersion(written.get(field.pos()).schema(), field.schema())
                        : JsonProperties.NULL_VALUE.equals(field.defaultVal()));
  }

  private static ValueReader part(Schema written, Schema today) {
    return switch (today.getType()) {
      case RECORD -> record(written, today);
      case ARRAY -> array(part(written.getElementType(), today.getElementType()), today);
      case MAP -> map(part(written.getValueType(), today.getValueType()));
      case UNION -> union(written.getTypes(), today.getTypes());
      case ENUM -> symbol(today);
      case LONG -> number(today);
      case NULL -> in -> null;
      case BOOLEAN -> Decoder::readBoolean;
      case INT -> Decoder::readInt;
      case FLOAT -> Decoder::readFloat;
      case DOUBLE -> Decoder::readDouble;
      case STRING -> Decoder::readString;
      case BYTES -> in -> in.readBytes(null);
      case FIXED -> throw new IllegalArgumentException("No schema of ours has a fixed type.");
    };
  }

  private static ValueReader record(Schema written, Schema today) {
    ValueReader[] fields =
        written.getFields().stream()
            .map(field -> part(field.schema(), today.getFields().get(field.pos()).schema()))
            .toArray(ValueReader[]::new);
    return in -> {
      IndexedRecord record = (IndexedRecord) Model.INSTANCE.newRecord(null, today);
      for (int i = 0; i < fields.length; i++) {
        record.put(i, fields[i].read(in));
      }
      return record;
    };
  }

  @SuppressWarnings("unchecked") // Avro returns its lists as Object.
  private static ValueReader array(ValueReader item, Schema type) {
    return in -> {
      long count = in.readArrayStart();
      Object items = Model.INSTANCE.newArray(null, (int) count, type);
      for (; count > 0; count = in.arrayNext()) {
        for (long i = 0; i < count; i++) {
          if (items instanceof FloatArray samples) {
            samples.add(in.readFloat());
          } else {
            ((Collection<@Nullable Object>) items).add(item.read(in));
          }
        }
      }
      return items;
    };
  }

  private static ValueReader map(ValueReader value) {
    return in -> {
      Map<String, @Nullable Object> entries = new HashMap<>();
      for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
        for (long i = 0; i < count; i++) {
          entries.put(in.readString(), value.read(in));
        }
      }
      return entries;
    };
  }

  private static ValueReader union(List<Schema> written, List<Schema> today) {
    ValueReader[] branches =
        IntStream.range(0, today.size())
            .mapToObj(i -> part(written.get(i), today.get(i)))
            .toArray(ValueReader[]::new);
    return in -> branches[in.readIndex()].read(in);
  }

  private static ValueReader symbol(Schema type) {
    Object[] symbols =
        type.getEnumSymbols().stream().map(name -> Model.INSTANCE.createEnum(name, type)).toArray();
    return in -> symbols[in.readEnum()];
  }

  private static ValueReader number(Schema type) {
    LogicalType unit = type.getLogicalType();
    Conversion<?> conversion = Model.INSTANCE.getConversionFor(unit);
    return conversion == null
        ? Decoder::readLong
        : in -> conversion.fromLong(in.readLong(), type, unit);
  }
}
