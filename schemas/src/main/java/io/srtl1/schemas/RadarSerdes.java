package io.srtl1.schemas;

import io.srtl1.schemas.internal.wire.RecordSerde;
import org.apache.avro.Schema;
import org.apache.kafka.common.serialization.Serde;

/**
 * Kafka serdes for the values on srtl1's topics. They are thread-safe, and pass null through.
 *
 * <p>They use Avro single-object encoding. Once configured with {@code schema.registry.url}, they
 * write the Confluent wire format and read both. They take {@code basic.auth.*}, {@code
 * bearer.auth.*}, {@code schema.registry.ssl.*} and {@code config.providers} as Confluent's serdes
 * do; a setting there that they do not support throws {@link IllegalArgumentException}.
 *
 * <p>They read every released version of the schemas, and write each record in the oldest version
 * that holds it.
 *
 * <p>A record that can never be decoded throws Kafka's {@code SerializationException}. Trouble with
 * the registry throws {@link java.io.UncheckedIOException}, and says nothing about the record.
 */
public final class RadarSerdes {
  private RadarSerdes() {}

  public static Serde<Snapshot> snapshots() {
    return new RecordSerde<>(Snapshot.class);
  }

  /** Also reads single-object records that were written with these schemas. */
  public static Serde<Snapshot> snapshots(Schema... writerSchemas) {
    return new RecordSerde<>(Snapshot.class, writerSchemas);
  }

  public static Serde<DetectionEvent> detections() {
    return new RecordSerde<>(DetectionEvent.class);
  }

  /** Also reads single-object records that were written with these schemas. */
  public static Serde<DetectionEvent> detections(Schema... writerSchemas) {
    return new RecordSerde<>(DetectionEvent.class, writerSchemas);
  }

  public static Serde<PointCloud> points() {
    return new RecordSerde<>(PointCloud.class);
  }

  public static Serde<TrackEvent> tracks() {
    return new RecordSerde<>(TrackEvent.class);
  }

  /** Also reads single-object records that were written with these schemas. */
  public static Serde<TrackEvent> tracks(Schema... writerSchemas) {
    return new RecordSerde<>(TrackEvent.class, writerSchemas);
  }

  public static Serde<Truth> truth() {
    return new RecordSerde<>(Truth.class);
  }

  /** Also reads single-object records that were written with these schemas. */
  public static Serde<Truth> truth(Schema... writerSchemas) {
    return new RecordSerde<>(Truth.class, writerSchemas);
  }
}
