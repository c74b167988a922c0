package io.srtl1.schemas.internal;

import java.util.Locale;
import org.apache.kafka.common.errors.SerializationException;

/** Bytes that are not a record of the expected type. Trying again will not help. */
public final class BadRecordException extends SerializationException {
  private static final long serialVersionUID = 1L;

  /** What was found. The labels appear in dead letters and metrics. */
  public enum Reason {
    EMPTY,
    JSON_TEXT,
    BARE_AVRO,
    CONTAINER_FILE,
    UNKNOWN_FRAMING,
    NO_REGISTRY,
    UNKNOWN_SCHEMA,
    INCOMPATIBLE_SCHEMA,
    MISSING_BYTES,
    TRAILING_BYTES,
    CORRUPT;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Reason reason;

  public BadRecordException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
