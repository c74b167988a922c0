package io.srtl1.schemas.internal.wire;

import io.srtl1.schemas.internal.Codec;
import io.srtl1.schemas.internal.SchemaRegistry;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** A {@link Codec} behind Kafka's interfaces. */
public final class RecordSerde<T extends SpecificRecord>
    implements Serde<T>, Serializer<T>, Deserializer<T> {
  private final Class<T> type;
  private final List<Schema> writerSchemas;
  private volatile Codec<T> codec;

  public RecordSerde(Class<T> type, Schema... writerSchemas) {
    this.type = type;
    this.writerSchemas = List.of(writerSchemas);
    codec = new Codec<>(type, null, this.writerSchemas);
  }

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    SchemaRegistry.from(properties)
        .ifPresent(registry -> codec = new Codec<>(type, registry, writerSchemas));
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T value) {
    return value == null ? null : codec.encode(topic, value);
  }

  @Override
  public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
    return bytes == null ? null : codec.decode(topic, null, bytes);
  }

  /** Drops a schema id that was copied from an input record: readers would believe it. */
  @Override
  public byte @Nullable [] serialize(String topic, @Nullable Headers headers, @Nullable T value) {
    if (headers != null && headers.lastHeader(Codec.SCHEMA_ID_HEADER) != null) {
      headers.remove(Codec.SCHEMA_ID_HEADER);
    }
    return serialize(topic, value);
  }

  @Override
  public @Nullable T deserialize(String topic, @Nullable Headers headers, byte @Nullable [] bytes) {
    return bytes == null ? null : codec.decode(topic, headers, bytes);
  }

  @Override
  public Serializer<T> serializer() {
    return this;
  }

  @Override
  public Deserializer<T> deserializer() {
    return this;
  }

  @Override
  public void close() {}
}
