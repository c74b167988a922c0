package io.srtl1.schemas.internal.wire;

import io.srtl1.schemas.internal.BodyDecoders;
import io.srtl1.schemas.internal.Model;
import io.srtl1.schemas.internal.SchemaHistory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** What the generated classes' {@code toByteBuffer} and {@code fromByteBuffer} run on. */
public final class Messages {
  private Messages() {}

  /** Finds our classes as {@link Model} does, and any other as Avro does. */
  public static final class Data extends SpecificData {
    @Override
    public @Nullable Class<?> getClass(Schema schema) {
      Class<?> ours = Model.INSTANCE.getClass(schema);
      return ours != null ? ours : super.getClass(schema);
    }
  }

  /** Writes the oldest version that holds the record, as the serdes do. */
  public static final class Encoder<T extends IndexedRecord> extends BinaryMessageEncoder<T> {
    public Encoder(GenericData model, Schema schema) {
      super(model, schema);
    }

    @Override
    public ByteBuffer encode(T record) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      encode(record, bytes);
      return ByteBuffer.wrap(bytes.toByteArray());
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

    @Override
    public T decode(InputStream in, @Nullable T reuse) throws IOException {
      return super.decode(BodyDecoders.ofUnknownLength(in), reuse);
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
