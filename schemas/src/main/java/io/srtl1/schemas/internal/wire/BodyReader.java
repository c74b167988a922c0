package io.srtl1.schemas.internal.wire;

import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.BadRecordException.Reason;
import io.srtl1.schemas.internal.BodyCheck;
import io.srtl1.schemas.internal.BodyDecoders;
import io.srtl1.schemas.internal.VersionReader;
import java.io.IOException;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;

/** Reads the Avro bodies of one writer schema into one of our classes. */
public interface BodyReader<T> {
  /** Reads the body that begins at {@code start}, or throws {@link BadRecordException}. */
  T read(byte[] bytes, int start);

  static <T> BodyReader<T> of(Schema written, Schema wanted) {
    Optional<String> clash = Resolution.clash(written, wanted);
    if (clash.isPresent()) {
      return refusing(
          "The value's schema %s cannot be read as a %s: %s."
              .formatted(written.getName(), wanted.getName(), clash.get()));
    }
    DatumReader<T> reader = VersionReader.of(written, wanted);
    return (bytes, start) -> {
      BodyCheck.require(written, bytes, start);
      try {
        return reader.read(null, BodyDecoders.of(bytes, start));
      } catch (IOException | AvroRuntimeException e) {
        throw Resolution.missingValue(written, wanted, bytes, start)
            .map(
                field ->
                    new BadRecordException(
                        Reason.INCOMPATIBLE_SCHEMA,
                        "The value has a null in %s, which a %s needs."
                            .formatted(field, wanted.getName())))
            .orElseGet(
                () ->
                    new BadRecordException(
                        Reason.CORRUPT, "The value is corrupt: " + e.getMessage() + "."));
      }
    };
  }

  /** For a schema that can never be read. Keeping this spares asking for the schema again. */
  static <T> BodyReader<T> refusing(String sentence) {
    return (bytes, start) -> {
      throw new BadRecordException(Reason.INCOMPATIBLE_SCHEMA, sentence);
    };
  }
}
