package io.srtl1.schemas.internal;

import io.srtl1.schemas.internal.BadRecordException.Reason;
import java.util.List;
import org.apache.avro.Schema;

/**
 * Walks an Avro body without building anything, to prove that it is exactly one record. After that
 * Avro can be trusted with it: every length that it claims is backed by bytes.
 */
public final class BodyCheck {
  private static final int DEEPEST = 32;
  private static final int VALUES_PER_BYTE = 16;
  private static final int LONGEST_VARINT = 10;

  private final Schema schema;
  private final byte[] bytes;
  private int position;
  private String field = "";

  /** Nulls and empty records take no bytes, so the length alone would not bound the work. */
  private long valuesLeft;

  private BodyCheck(Schema schema, byte[] bytes, int start) {
    this.schema = schema;
    this.bytes = bytes;
    position = start;
    valuesLeft = (long) VALUES_PER_BYTE * bytes.length;
  }

  /** Throws {@link BadRecordException} unless the bytes from {@code start} on are one record. */
  public static void require(Schema schema, byte[] bytes, int start) {
    new BodyCheck(schema, bytes, start).records(1);
  }

  /** The same for a container file's block, which must be exactly this many records. */
  public static void requireRows(Schema schema, byte[] block, long rows) {
    new BodyCheck(schema, block, 0).records(rows);
  }

  public static boolean fits(Schema schema, byte[] bytes) {
    try {
      require(schema, bytes, 0);
      return true;
    } catch (BadRecordException e) {
      return false;
    }
  }

  private void records(long count) {
    block(schema, false, count, 0);
    if (position < bytes.length) {
      throw new BadRecordException(
          Reason.TRAILING_BYTES,
          "The value has %s trailing bytes after a whole %s."
              .formatted(bytes.length - position, schema.getName()));
    }
  }

  private void value(Schema type, int depth) {
    if (depth > DEEPEST || --valuesLeft < 0) {
      throw corrupt("more nesting or more values than its size allows");
    }
    switch (type.getType()) {
      case NULL -> {}
      case BOOLEAN -> skip(1);
      case FLOAT -> skip(Float.BYTES);
      case DOUBLE -> skip(Double.BYTES);
      case FIXED -> skip(type.getFixedSize());
      case INT, LONG -> number();
      case STRING, BYTES -> skip(number());
      case ENUM -> choice(type.getEnumSymbols());
      case UNION -> value(choice(type.getTypes()), depth + 1);
      case ARRAY -> items(type.getElementType(), false, depth + 1);
      case MAP -> items(type.getValueType(), true, depth + 1);
      case RECORD -> fields(type, depth);
    }
  }

  private void fields(Schema record, int depth) {
    for (Schema.Field next : record.getFields()) {
      if (depth == 0) {
        field = next.name();
      }
      value(next.schema(), depth + 1);
    }
  }

  /** Items come in blocks. A negative count is followed by the block's size in bytes. */
  private void items(Schema item, boolean keyed, int depth) {
    for (long count = number(); count != 0; count = number()) {
      long size = count < 0 ? number() : 0;
      int start = position;
      block(item, keyed, Math.abs(Math.max(count, -Long.MAX_VALUE)), depth);
      if (count < 0 && size != position - start) {
        throw corrupt("a block of the wrong size");
      }
    }
  }

  private void block(Schema item, boolean keyed, long count, int depth) {
    if (item.getType() == Schema.Type.FLOAT && !keyed) {
      skip(Math.min(count, Integer.MAX_VALUE) * Float.BYTES);
      return;
    }
    for (long i = 0; i < count; i++) {
      if (keyed) {
        skip(number());
      }
      value(item, depth);
    }
  }

  private <C> C choice(List<C> choices) {
    long index = number();
    if (index < 0 || index >= choices.size()) {
      throw corrupt("choice " + index + " out of " + choices.size());
    }
    return choices.get((int) index);
  }

  /** A zigzag varint. */
  private long number() {
    long bits = 0;
    for (int i = 0; i < LONGEST_VARINT; i++) {
      skip(1);
      byte next = bytes[position - 1];
      bits |= (next & 0x7FL) << (7 * i);
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
    throw corrupt("a number that is too long");
  }

  private void skip(long count) {
    if (count < 0) {
      throw corrupt("a negative length");
    }
    if (count > bytes.length - position) {
      throw new BadRecordException(
          Reason.MISSING_BYTES,
          "The value is missing bytes: it ends after %s, inside %s.%s."
              .formatted(bytes.length, schema.getName(), field));
    }
    position += (int) count;
  }

  private BadRecordException corrupt(String what) {
    return new BadRecordException(
        Reason.CORRUPT,
        "The value is corrupt: %s.%s has %s.".formatted(schema.getName(), field, what));
  }
}
