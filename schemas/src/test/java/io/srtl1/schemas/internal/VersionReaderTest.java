package io.srtl1.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.ArrayVersion;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.Truth;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionReaderTest {
  @ParameterizedTest
  @ValueSource(
      classes = {
        Snapshot.class,
        DetectionEvent.class,
        Truth.class,
        TrackEvent.class,
        ArrayVersion.class
      })
  void readsEveryVersionAsAvroDoes(Class<?> type) throws IOException {
    Schema today = Model.INSTANCE.getSchema(type);
    for (Schema version : SchemaHistory.of(today).versions()) {
      DatumReader<Object> ours = VersionReader.of(version, today);
      DatumReader<Object> avros = new SpecificDatumReader<>(version, today, Model.INSTANCE);
      assertThat(ours).isInstanceOf(VersionReader.class);

      for (Object record : new RandomData(version, 20, 1L)) {
        byte[] body = inSmallBlocks(record, version);

        assertThat(ours.read(null, BodyDecoders.of(body, 0)))
            .isEqualTo(avros.read(null, BodyDecoders.of(body, 0)));
      }
    }
  }

  /** A writer may split a list or a map. */
  private static byte[] inSmallBlocks(Object record, Schema schema) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Encoder encoder = new EncoderFactory().configureBlockSize(64).blockingBinaryEncoder(body, null);
    new GenericDatumWriter<>(schema).write(record, encoder);
    encoder.flush();
    return body.toByteArray();
  }
}
