package io.srtl1.processor.internal;

import java.util.Locale;

/** What a {@link Monitored} program is doing. */
public enum Health {
  STARTING,
  RUNNING,
  REBALANCING,
  WAITING_FOR_BROKER,
  WAITING_FOR_REGISTRY,
  WAITING_FOR_SENSOR,
  STOPPED,
  FAILED;

  /** False only where a restart would help, which it does not while something else is down. */
  public boolean alive() {
    return this != STOPPED && this != FAILED;
  }

  /** Whether input that came now would be handled. */
  public boolean ready() {
    return this == RUNNING;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
