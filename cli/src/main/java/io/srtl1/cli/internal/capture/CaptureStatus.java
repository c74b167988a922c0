package io.srtl1.cli.internal.capture;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.processor.internal.ClusterWatch;
import io.srtl1.processor.internal.Health;
import io.srtl1.processor.internal.MetricFamily;
import io.srtl1.processor.internal.Monitored;
import io.srtl1.processor.internal.ProgramMetrics;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The health and metrics of a running {@code capture}, whatever it reads. */
public final class CaptureStatus implements Monitored, AutoCloseable {
  private static final String PREFIX = "srtl1_capture_";

  private final ProgramMetrics metrics = new ProgramMetrics();
  private final BooleanSupplier hasSensor;
  private final ClusterWatch watch;
  private final Runnable stopJmx;
  private volatile double lastFrameSeconds;

  CaptureStatus(Cluster cluster, String topic, BooleanSupplier hasSensor) {
    this.hasSensor = hasSensor;
    watch = ClusterWatch.ofProducer(cluster, topic);
    metrics.gauge(
        new MetricFamily(PREFIX + "last_frame_timestamp_seconds", "When the latest frame arrived."),
        () -> lastFrameSeconds);
    metrics.gauge(Monitored.READY, () -> health().ready() ? 1 : 0);
    stopJmx = metrics.startJmx();
  }

  @Override
  public Health health() {
    if (!watch.reachable()) {
      return Health.WAITING_FOR_BROKER;
    }
    return hasSensor.getAsBoolean() ? Health.RUNNING : Health.WAITING_FOR_SENSOR;
  }

  @Override
  public String metricsText() {
    return metrics.prometheusText();
  }

  @Override
  public void close() {
    watch.close();
    stopJmx.run();
  }

  void frameArrived(Instant time) {
    lastFrameSeconds = time.toEpochMilli() / 1e3;
  }

  AtomicLong total(String name, String help) {
    AtomicLong count = new AtomicLong();
    total(name, help, count::get);
    return count;
  }

  void total(String name, String help, Supplier<Number> reading) {
    metrics.gauge(new MetricFamily(PREFIX + name + "_total", help), reading);
  }
}
