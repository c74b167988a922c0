package io.srtl1.processor.internal;

import io.srtl1.kafka.internal.RegistryWait;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Holds stream threads back while the schema registry is down. */
public final class RegistryGate {
  private final AtomicInteger waiting = new AtomicInteger();
  private volatile boolean released;

  /** Runs an encode or decode, for as long as it takes. */
  public <T> T pass(Supplier<T> step) {
    try {
      return step.get();
    } catch (RegistryUnavailableException down) {
      waiting.incrementAndGet();
      try {
        return RegistryWait.retry(step, () -> released).orElseThrow(() -> down);
      } finally {
        waiting.decrementAndGet();
      }
    }
  }

  boolean isReleased() {
    return released;
  }

  boolean holding() {
    return waiting.get() > 0;
  }

  /** Makes waiting threads throw, which leaves their records uncommitted for the next run. */
  void release() {
    released = true;
  }
}
