package io.srtl1.tracking.internal;

/** Why an event was not tracked. */
public enum Drop {
  /** It had been tracked before. */
  REDELIVERED,
  /** A later scan had been tracked already. */
  LATE
}
