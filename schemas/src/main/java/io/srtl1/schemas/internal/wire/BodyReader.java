package io.srtl1.schemas.internal.wire;

import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.BadRecordException.Reason;
import io.srtl1.schemas.internal.BodyCheck;
import io.srtl1.schemas.internal.Model;
import java.io.IOException;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;

/** Reads the Avro bodies of one writer schema into one of our classes. */
public final class BodyReader<T> {
  private final Schema written;
  private final Optional<String> incompatibility;
  private final DatumReader<T> reader;

  public BodyReader(Schema written, Schema wanted) {
    this.written = written;
    incompatibility =
        structuralClash(written, wanted)
            .or(() -> unitClash(written, wanted))
            .map(
                clash ->
                    "The value's schema %s cannot be read as a %s: %s."
                        .formatted(written.getName(), wanted.getName(), clash));
    reader = new SpecificDatumReader<>(written, wanted, Model.INSTANCE);
  }

  public T read(byte[] bytes, int start) {
    if (incompatibility.isPresent()) {
      throw new BadRecordException(Reason.INCOMPATIBLE_SCHEMA, incompatibility.get());
    }
    BodyCheck.require(written, bytes, start);
    try {
      return reader.read(
          null, DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null));
    } catch (IOException | AvroRuntimeException e) {
      throw new BadRecordException(Reason.CORRUPT, "The value is corrupt: " + e.getMessage() + ".");
    }
  }

  private static Optional<String> structuralClash(Schema written, Schema wanted) {
    return SchemaCompatibility.checkReaderWriterCompatibility(wanted, written)
        .getResult()
        .getIncompatibilities()
        .stream()
        .findFirst()
        .map(BodyReader::describe);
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
    for (Schema.Field field : wanted.getFields()) {
      Schema.Field theirs = written.getField(field.name());
      LogicalType unit = field.schema().getLogicalType();
      LogicalType theirUnit = theirs == null ? null : theirs.schema().getLogicalType();
      if (unit != null && theirUnit != null && !unit.getName().equals(theirUnit.getName())) {
        return Optional.of(field.name() + " is " + theirUnit.getName() + ", not " + unit.getName());
      }
    }
    return Optional.empty();
  }
}
