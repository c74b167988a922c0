package io.srtl1.detector;

import io.srtl1.core.InvalidInputException;
import java.util.Locale;

/** A snapshot that decoded, but cannot be solved. It affects no other. */
public final class RejectedSnapshotException extends InvalidInputException {
  private static final long serialVersionUID = 1L;

  /** The kinds of rejection. Their labels appear in dead letters and metrics. */
  public enum Reason {
    UNKNOWN_ARRAY,
    WRONG_LENGTH,
    NOT_FINITE,
    TOO_LARGE,
    /** A noiseVariance or a snapshotCount that cannot be. */
    BAD_FIELD,
    /** A pooled block, under settings that cannot solve one. */
    CANNOT_POOL;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Reason reason;

  RejectedSnapshotException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
