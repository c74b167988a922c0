package io.srtl1.schemas.internal;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.InputStream;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Decoders that do not tell Avro how many bytes are left. Avro 1.12.2 would refuse a list that is
 * too short for that many of the reader's items, and an earlier version's items are smaller. {@link
 * BodyCheck} makes that check with the writer's schema.
 */
public final class BodyDecoders {
  private static final DecoderFactory DECODERS =
      new DecoderFactory().configureDecoderBufferSize(1024);

  private BodyDecoders() {}

  /** For bytes that have passed {@link BodyCheck}. */
  public static BinaryDecoder of(byte[] bytes, int start) {
    return DECODERS.binaryDecoder(
        ofUnknownLength(new ByteArrayInputStream(bytes, start, bytes.length - start)), null);
  }

  public static InputStream ofUnknownLength(InputStream in) {
    return new FilterInputStream(in) {};
  }
}
