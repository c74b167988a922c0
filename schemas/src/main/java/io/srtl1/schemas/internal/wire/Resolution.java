package io.srtl1.schemas.internal.wire;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Says why a writer's schema, or one of its records, does not fit ours. Spark, ksqlDB and Kafka
 * Connect make every field nullable, so a null is held against the record that has it, and not
 * against the schema.
 */
public final class Resolution {
  private Resolution() {}

  public static Optional<String> clash(Schema written, Schema wanted) {
    return SchemaCompatibility.checkReaderWriterCompatibility(wanted, written)
        .getResult()
        .getIncompatibilities()
        .stream()
        .filter(clash -> !isNullBranch(clash) || written.getType() != Schema.Type.RECORD)
        .findFirst()
        .map(Resolution::describe)
        .or(() -> unitClash(written, wanted));
  }

  /** The first field in which this body has a null where we need a value. */
  static Optional<String> missingValue(Schema written, Schema wanted, byte[] bytes, int start) {
    try {
      Object value =
          new GenericDatumReader<>(written, written, new GenericData().setFastReaderEnabled(false))
              .read(
                  null,
                  DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null));
      return value instanceof GenericRecord record ? nullField(record, wanted) : Optional.empty();
    } catch (IOException | AvroRuntimeException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> nullField(GenericRecord record, Schema wanted) {
    return wanted.getFields().stream()
        .filter(field -> record.hasField(field.name()))
        .filter(field -> hasNull(record.get(field.name()), field.schema()))
        .map(Schema.Field::name)
        .findFirst();
  }

  private static boolean hasNull(@Nullable Object value, Schema wanted) {
    if (value == null) {
      return !wanted.isNullable();
    }
    return branches(wanted).stream()
        .anyMatch(
            type ->
                switch (type.getType()) {
                  case RECORD ->
                      value instanceof GenericRecord record && nullField(record, type).isPresent();
                  case ARRAY ->
                      value instanceof Collection<?> items && anyNull(items, type.getElementType());
                  case MAP ->
                      value instanceof Map<?, ?> map && anyNull(map.values(), type.getValueType());
                  default -> false;
                });
  }

  private static boolean anyNull(Collection<?> values, Schema wanted) {
    return values.stream().anyMatch(value -> hasNull(value, wanted));
  }

  private static boolean isNullBranch(Incompatibility clash) {
    return clash.getWriterFragment().getType() == Schema.Type.NULL;
  }

  private static String describe(Incompatibility clash) {
    return switch (clash.getType()) {
      case READER_FIELD_MISSING_DEFAULT_VALUE -> "it lacks the field " + clash.getMessage();
      case NAME_MISMATCH -> "it has another name";
      default -> clash.getMessage() + " at " + clash.getLocation();
    };
  }

  /** Avro would read milliseconds as microseconds without a word. */
  private static Optional<String> unitClash(Schema written, Schema wanted) {
    for (Schema record : branches(written)) {
      for (Schema.Field field : wanted.getFields()) {
        Schema.Field theirs = record.getField(field.name());
        LogicalType unit = field.schema().getLogicalType();
        if (unit == null || theirs == null) {
          continue;
        }
        for (Schema type : branches(theirs.schema())) {
          LogicalType theirUnit = type.getLogicalType();
          if (theirUnit != null && !unit.getName().equals(theirUnit.getName())) {
            return Optional.of(
                field.name() + " is " + theirUnit.getName() + ", not " + unit.getName());
          }
        }
      }
    }
    return Optional.empty();
  }

  private static List<Schema> branches(Schema schema) {
    return schema.isUnion() ? schema.getTypes() : List.of(schema);
  }
}
