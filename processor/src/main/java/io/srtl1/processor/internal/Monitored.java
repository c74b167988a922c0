package io.srtl1.processor.internal;

/** A running program, as its probes and Prometheus see it. It need not use Kafka Streams. */
public interface Monitored {
  MetricFamily READY =
      new MetricFamily("srtl1_ready", "1 while /readyz answers 200, and otherwise 0.");

  Health health();

  /** Its {@link ProgramMetrics}, in the Prometheus text format. */
  String metricsText();
}
