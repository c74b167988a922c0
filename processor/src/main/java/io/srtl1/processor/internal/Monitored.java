package io.srtl1.processor.internal;

/** A running program, as its probes and Prometheus see it. It need not use Kafka Streams. */
public interface Monitored {
  Health health();

  /** Its {@link Metrics}, in the Prometheus text format. */
  String metricsText();
}
