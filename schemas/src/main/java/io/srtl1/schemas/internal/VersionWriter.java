package io.srtl1.schemas.internal;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Writes the fields that one version of a schema has. A generated class's own encoder would write
 * today's, and Avro's generic writer looks each value's type up again.
 */
final class VersionWriter<T> implements DatumWriter<T> {
  private interface ValueWriter {
    void write(Object value, Encoder out) throws IOException;
  }

  private final Schema version;
  private final ValueWriter whole;

  VersionWriter(Schema version) {
    this.version = version;
    whole = part(version);
  }

  @Override
  public void setSchema(Schema schema) {
    if (!schema.equals(version)) {
      throw new IllegalArgumentException("This writer is for one version alone.");
    }
  }

  @Override
  public void write(T value, Encoder out) throws IOException {
    whole.write(value, out);
  }

  /** A call through a class is faster than one through an interface. */
  static Object field(Object record, int position) {
    return record instanceof SpecificRecordBase generated
        ? generated.get(position)
        : ((IndexedRecord) record).get(position);
  }

  private static ValueWriter part(Schema type) {
    return switch (type.getType()) {
      case RECORD -> record(type);
      case ARRAY -> array(part(type.getElementType()));
      case UNION -> optional(type);
      case FLOAT -> (value, out) -> out.writeFloat(((Number) value).floatValue());
      case DOUBLE -> (value, out) -> out.writeDouble(((Number) value).doubleValue());
      case STRING -> (value, out) -> out.writeString((CharSequence) value);
      default -> new SpecificDatumWriter<>(type, Model.INSTANCE)::write;
    };
  }

  private static ValueWriter record(Schema type) {
    Schema.Field[] fields = type.getFields().toArray(Schema.Field[]::new);
    ValueWriter[] parts =
        Stream.of(fields).map(field -> part(field.schema())).toArray(ValueWriter[]::new);
    Schema.Type[] types =
        Stream.of(fields).map(f -> f.schema().getType()).toArray(Schema.Type[]::new);
    return (record, out) -> {
      for (int i = 0; i < parts.length; i++) {
        Object value = field(record, i);
        if (value == null && !fields[i].schema().isUnion()) {
          throw new NullPointerException(type.getName() + "." + fields[i].name() + " is null.");
        }
        // Most fields are numbers, and a call through a part costs more than writing one.
        if (types[i] == Schema.Type.DOUBLE && value instanceof Double number) {
          out.writeDouble(number);
        } else if (types[i] == Schema.Type.FLOAT && value instanceof Float number) {
          out.writeFloat(number);
        } else {
          parts[i].write(value, out);
        }
      }
    };
  }

  private static ValueWriter array(ValueWriter item) {
    return (value, out) -> {
      Collection<?> items = (Collection<?>) value;
      out.writeArrayStart();
      out.setItemCount(items.size());
      for (Object next : items) {
        out.startItem();
        item.write(next, out);
      }
      out.writeArrayEnd();
    };
  }

  private static ValueWriter optional(Schema union) {
    List<Schema> branches = union.getTypes();
    if (branches.size() != 2 || branches.get(0).getType() != Schema.Type.NULL) {
      throw new IllegalArgumentException("A union must be null and one type: " + union);
    }
    ValueWriter present = part(branches.get(1));
    return (value, out) -> {
      out.writeIndex(value == null ? 0 : 1);
      if (value != null) {
        present.write(value, out);
      }
    };
  }
}
