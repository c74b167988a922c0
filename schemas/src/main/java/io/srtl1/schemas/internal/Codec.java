package io.srtl1.schemas.internal;

import io.srtl1.schemas.internal.BadRecordException.Reason;
import io.srtl1.schemas.internal.wire.BodyReader;
import io.srtl1.schemas.internal.wire.Framing;
import io.srtl1.schemas.internal.wire.SchemaId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** One record type to and from a Kafka value. Thread-safe. */
public final class Codec<T extends IndexedRecord> {
  /** The record header in which Confluent's serializers can name the schema of a bare value. */
  public static final String SCHEMA_ID_HEADER = "__value_schema_id";

  private static final int USUAL_SIZE = 1024;
  private static final EncoderFactory ENCODERS =
      new EncoderFactory().configureBufferSize(USUAL_SIZE);

  /** How one version is written. */
  private record Encoding<T>(DatumWriter<T> writer, byte[] header) {
    Encoding(Schema version, byte[] header) {
      this(SchemaHistory.writer(version), header);
    }
  }

  /** A registry's ids hold within a context, which the topic's subject decides. */
  private record IdOnTopic(SchemaId id, @Nullable String topic) {}

  private record VersionOnTopic(int version, String topic) {}

  private final Schema schema;
  private final SchemaHistory history;
  private final @Nullable SchemaRegistry registry;
  private final List<Encoding<T>> singleObjects;
  private final Map<VersionOnTopic, Encoding<T>> registered = new ConcurrentHashMap<>();
  private final Map<Long, BodyReader<T>> byFingerprint = new HashMap<>();
  private final Map<IdOnTopic, BodyReader<T>> byRegistryId = new ConcurrentHashMap<>();

  /**
   * Makes a codec that always reads single-object encoding, in every version that the jar holds.
   *
   * @param registry if given, the Confluent wire format is written, and read too
   * @param writerSchemas further versions that single-object records may have been written with
   */
  public Codec(Class<T> type, @Nullable SchemaRegistry registry, List<Schema> writerSchemas) {
    this(
        Model.INSTANCE.getSchema(type),
        SchemaHistory.of(Model.INSTANCE.getSchema(type)),
        registry,
        writerSchemas);
  }

  Codec(
      Schema schema,
      SchemaHistory history,
      @Nullable SchemaRegistry registry,
      List<Schema> writerSchemas) {
    this.schema = schema;
    this.history = history;
    this.registry = registry;
    singleObjects =
        history.versions().stream()
            .map(version -> new Encoding<T>(version, Framing.singleObjectHeader(version)))
            .toList();
    writerSchemas.forEach(this::accept);
    history.versions().forEach(this::accept);
  }

  private void accept(Schema written) {
    BodyReader<T> reader = BodyReader.of(written, schema);
    byFingerprint.put(Framing.pythonFingerprint(written), reader);
    byFingerprint.put(SchemaNormalization.parsingFingerprint64(written), reader);
  }

  /**
   * Frames a value for a topic, in the oldest version that holds it.
   *
   * @throws RegistryUnavailableException if the schema's id cannot be learnt now
   * @throws UncheckedIOException if the registry refuses the schema
   */
  public byte[] encode(String topic, T value) {
    Encoding<T> encoding = encoding(topic, history.oldestFor(value));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
    Encoder encoder = ENCODERS.binaryEncoder(bytes, null);
    try {
      encoder.writeFixed(encoding.header());
      encoding.writer().write(value, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads a value in either framing.
   *
   * @throws BadRecordException if these bytes will never decode
   * @throws RegistryUnavailableException if their schema cannot be fetched now
   */
  public T decode(byte[] bytes) {
    return decodeFramed(null, bytes);
  }

  private T decodeFramed(@Nullable String topic, byte[] bytes) {
    if (Framing.isSingleObject(bytes)) {
      BodyReader<T> reader = byFingerprint.get(Framing.fingerprint(bytes));
      if (reader != null) {
        return reader.read(bytes, Framing.SINGLE_OBJECT_HEADER);
      }
    } else if (registry != null && Framing.isConfluent(bytes)) {
      return reader(registry, topic, new SchemaId.Serial(Framing.schemaId(bytes)))
          .read(bytes, Framing.CONFLUENT_HEADER);
    }
    throw Framing.explain(bytes, schema);
  }

  /**
   * As {@link #decode(byte[])}, and also reads a bare value whose schema a record header names.
   * Kafka Streams copies headers from input to output, so that header may be left from another
   * value. A framed value is therefore still read by its own framing.
   */
  public T decode(@Nullable String topic, @Nullable Headers headers, byte[] bytes) {
    Header named = headers == null ? null : headers.lastHeader(SCHEMA_ID_HEADER);
    if (named == null || named.value() == null || hasKnownFingerprint(bytes)) {
      return decodeFramed(topic, bytes);
    } else if (registry == null) {
      throw new BadRecordException(
          Reason.NO_REGISTRY,
          "The record names its schema in the header "
              + SCHEMA_ID_HEADER
              + ", which needs --schema-registry.");
    }
    try {
      return reader(registry, topic, SchemaId.fromHeader(named.value())).read(bytes, 0);
    } catch (BadRecordException e) {
      if (Framing.isConfluent(bytes)) {
        return decodeFramed(topic, bytes);
      }
      throw e;
    }
  }

  private boolean hasKnownFingerprint(byte[] bytes) {
    return Framing.isSingleObject(bytes) && byFingerprint.containsKey(Framing.fingerprint(bytes));
  }

  private Encoding<T> encoding(String topic, int version) {
    SchemaRegistry with = registry;
    if (with == null) {
      return singleObjects.get(version);
    }
    return registered.computeIfAbsent(
        new VersionOnTopic(version, topic),
        unused -> {
          List<Schema> versions = history.versions();
          var found = with.register(topic, versions.subList(version, versions.size()));
          return new Encoding<>(found.schema(), Framing.confluentHeader(found.id()));
        });
  }

  /** An unknown id is not remembered: the registry may give it out later. */
  private BodyReader<T> reader(SchemaRegistry from, @Nullable String topic, SchemaId id) {
    IdOnTopic key = new IdOnTopic(id, topic);
    BodyReader<T> reader = byRegistryId.get(key);
    if (reader == null) {
      reader = from.<T>reader(id, topic, schema).orElseThrow(() -> unknown(id));
      byRegistryId.put(key, reader);
    }
    return reader;
  }

  private static BadRecordException unknown(SchemaId id) {
    return new BadRecordException(
        Reason.UNKNOWN_SCHEMA,
        "The value is in the Confluent wire format, but the registry has no schema " + id + ".");
  }
}
