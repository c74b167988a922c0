package io.srtl1.schemas.internal.wire;

import io.srtl1.schemas.internal.SchemaHistory;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.jspecify.annotations.Nullable;

/** What the generated classes' {@code toByteBuffer} and {@code fromByteBuffer} run on. */
public final class Messages {
  private Messages() {}

  /** Writes the oldest version that holds the record, as the serdes do. */
  public static final class Encoder<T extends IndexedRecord> extends BinaryMessageEncoder<T> {
    public Encoder(GenericData model, Schema schema) {
      super(model, schema);
    }

    @Override
    public void encode(T record, OutputStream out) throws IOException {
      SchemaHistory history = SchemaHistory.of(record.getSchema());
      Schema version = history.versions().get(history.oldestFor(record));
      out.write(Framing.singleObjectHeader(version));
      SchemaHistory.writer(version)
          .write(record, EncoderFactory.get().directBinaryEncoder(out, null));
    }
  }

  /** Reads every version. */
  public static final class Decoder<T> extends BinaryMessageDecoder<T> {
    public Decoder(GenericData model, Schema schema) {
      this(model, schema, null);
    }

    public Decoder(GenericData model, Schema schema, @Nullable SchemaStore others) {
      super(model, schema, fingerprint -> find(fingerprint, schema, others));
    }

    private static @Nullable Schema find(
        long fingerprint, Schema today, @Nullable SchemaStore others) {
      return SchemaHistory.of(today).versions().stream()
          .filter(version -> SchemaNormalization.parsingFingerprint64(version) == fingerprint)
          .findFirst()
          .orElseGet(() -> others == null ? null : others.findByFingerprint(fingerprint));
    }
  }
}
