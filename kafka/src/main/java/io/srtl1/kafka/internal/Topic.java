package io.srtl1.kafka.internal;

import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.Codec;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;

/**
 * A topic and the type of its values. Clients carry plain bytes, so that their owner decides what
 * to do about a {@link BadRecordException} (skip it) or a {@link RegistryUnavailableException}
 * (wait; see {@link RegistryWait}).
 */
public final class Topic<T extends SpecificRecord> {
  private final String name;
  private final Codec<T> codec;

  Topic(String name, Codec<T> codec) {
    this.name = name;
    this.codec = codec;
  }

  public String name() {
    return name;
  }

  public byte[] encode(T value) {
    return codec.encode(name, value);
  }

  public T decode(byte[] value) {
    return codec.decode(name, null, value);
  }

  /** Also reads a value whose schema is named in the header {@link Codec#SCHEMA_ID_HEADER}. */
  public T decode(Headers headers, byte[] value) {
    return codec.decode(name, headers, value);
  }
}
