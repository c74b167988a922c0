package io.srtl1.cli.internal.capture;

import io.srtl1.kafka.internal.Replayer;

/** A running {@code capture}. Its entries end with its input, or with the last frame wanted. */
public interface Capture extends Replayer.Pass {
  /** The caller closes it, once Kafka has the last entry. */
  CaptureStatus status();

  /** What it has read, and what was lost. */
  String summary();
}
