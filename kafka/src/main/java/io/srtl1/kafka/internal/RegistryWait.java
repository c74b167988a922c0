package io.srtl1.kafka.internal;

import io.srtl1.schemas.internal.RegistryUnavailableException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rides out an outage of the schema registry. */
public final class RegistryWait {
  private static final Logger LOG = LoggerFactory.getLogger(RegistryWait.class);
  private static final Duration PAUSE = Duration.ofMillis(500);

  private RegistryWait() {}

  /** Repeats an encode or decode until the registry answers. Empty if told to stop first. */
  public static <T> Optional<T> retry(Supplier<T> step, BooleanSupplier stopped) {
    for (boolean waited = false; ; waited = true) {
      try {
        T result = step.get();
        if (waited) {
          LOG.info("The schema registry is back.");
        }
        return Optional.of(result);
      } catch (RegistryUnavailableException e) {
        if (stopped.getAsBoolean() || Thread.currentThread().isInterrupted()) {
          return Optional.empty();
        }
        if (!waited) {
          LOG.warn("{} Records wait until it is back.", e.getMessage());
        }
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }
}
