package io.srtl1.schemas.internal.wire;

import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.BadRecordException.Reason;
import java.nio.ByteBuffer;
import java.util.UUID;

/** How a record names its schema in a registry. */
public sealed interface SchemaId {
  /** Counts from 1 in each context of a registry. */
  record Serial(int number) implements SchemaId {
    @Override
    public String toString() {
      return Integer.toString(number);
    }
  }

  /** The same in every context. */
  record Guid(UUID value) implements SchemaId {
    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** Reads a record header: 00 and a number, or 01 and a GUID, both big-endian. */
  static SchemaId fromHeader(byte[] header) {
    ByteBuffer bytes = ByteBuffer.wrap(header);
    if (header.length == Framing.CONFLUENT_HEADER && Framing.isConfluent(header)) {
      return new Serial(Framing.schemaId(header));
    } else if (header.length == 1 + 2 * Long.BYTES && bytes.get() == 1) {
      return new Guid(new UUID(bytes.getLong(), bytes.getLong()));
    }
    throw new BadRecordException(
        Reason.UNKNOWN_FRAMING,
        "The record's schema id header holds %s bytes that are neither the id nor the GUID of an Avro schema."
            .formatted(header.length));
  }
}
