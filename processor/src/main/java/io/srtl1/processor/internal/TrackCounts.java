package io.srtl1.processor.internal;

/** What the tracking stage tells of its work. Every stream thread calls it. */
@FunctionalInterface
public interface TrackCounts {
  String REDELIVERED = "redelivered";
  String LATE = "late";
  String INVALID = "invalid";

  /** An event is left out, for one of the reasons above. */
  void dropped(String reason);

  /** An event has been taken in, in this time. */
  default void took(long nanos) {}

  default void restarted() {}

  /** The number of sensors, and the weight of the events that wait, have changed by so much. */
  default void grew(long sensors, long waiting) {}
}
