package io.srtl1.processor.internal;

import com.codahale.metrics.LockFreeExponentiallyDecayingReservoir;
import com.codahale.metrics.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;

/** A timer that also keeps the total, which a Prometheus summary needs and Dropwizard lacks. */
final class SummingTimer extends Timer {
  /** A sample's weight in the quantiles falls by e in ten seconds. */
  private static final double DECAY_PER_SECOND = 0.1;

  private final DoubleAdder totalNanos = new DoubleAdder();

  SummingTimer() {
    super(
        LockFreeExponentiallyDecayingReservoir.builder()
            .alpha(DECAY_PER_SECOND)
            .rescaleThreshold(Duration.ofMinutes(1))
            .build());
  }

  @Override
  public void update(long duration, TimeUnit unit) {
    super.update(duration, unit);
    totalNanos.add((double) unit.toNanos(duration));
  }

  double totalNanos() {
    return totalNanos.sum();
  }
}
