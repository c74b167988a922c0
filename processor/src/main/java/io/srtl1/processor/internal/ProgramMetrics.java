package io.srtl1.processor.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.codahale.metrics.Counter;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.Meter;
import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.Timer;
import com.codahale.metrics.jmx.JmxReporter;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * One program's Dropwizard registry, which starts with the JVM's metrics. Thread-safe. Each series
 * shows from the moment that it is declared, since Prometheus would miss a first increase.
 */
public final class ProgramMetrics {
  private final MetricRegistry registry = new MetricRegistry();
  private final Set<MetricFamily> families = ConcurrentHashMap.newKeySet();

  public ProgramMetrics() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    MetricFamily used = new MetricFamily("jvm_memory_used_bytes", "area", "Memory in use.");
    gauge(used, "heap", () -> memory.getHeapMemoryUsage().getUsed());
    gauge(used, "nonheap", () -> memory.getNonHeapMemoryUsage().getUsed());
    gauge(
        new MetricFamily("jvm_memory_max_bytes", "area", "Most memory that may be used."),
        "heap",
        () -> memory.getHeapMemoryUsage().getMax());
    gauge(
        new MetricFamily("jvm_threads_current", "Live threads."),
        ManagementFactory.getThreadMXBean()::getThreadCount);
    gauge(
        new MetricFamily("jvm_gc_collection_seconds_total", "Time spent collecting garbage."),
        ProgramMetrics::gcSeconds);
    gauge(
        new MetricFamily("process_cpu_seconds_total", "Processor time used."),
        ProgramMetrics::cpuSeconds);
  }

  /** Declares a counter, and returns what adds to it. */
  public LongConsumer counter(MetricFamily metric) {
    Counter counter = registry.counter(declare(metric).id());
    return counter::inc;
  }

  /** Declares one series of a counter. The result adds one to it, and returns the new count. */
  public LongSupplier counter(MetricFamily metric, String labelValue) {
    Counter counter = registry.counter(declare(metric).id(labelValue));
    return () -> {
      counter.inc();
      return counter.getCount();
    };
  }

  /** A counter that also has rates in JMX. */
  public LongConsumer meter(MetricFamily metric) {
    Meter meter = registry.meter(declare(metric).id());
    return meter::mark;
  }

  /** Declares a summary in seconds, and returns what takes its samples, in nanoseconds. */
  public LongConsumer timer(MetricFamily metric) {
    Timer timer = registry.timer(declare(metric).id(), SummingTimer::new);
    return nanos -> timer.update(nanos, NANOSECONDS);
  }

  /** A value that is read on demand. It shows as a counter if its name ends in {@code _total}. */
  public void gauge(MetricFamily metric, Supplier<Number> reading) {
    registry.<Gauge<Number>>register(declare(metric).id(), reading::get);
  }

  public void gauge(MetricFamily metric, String labelValue, Supplier<Number> reading) {
    registry.<Gauge<Number>>register(declare(metric).id(labelValue), reading::get);
  }

  /** Everything, in the Prometheus text format. */
  public String prometheusText() {
    return PrometheusText.of(families, registry);
  }

  /** Shows everything in the JMX domain {@code srtl1}, until the result is run. */
  public Runnable startJmx() {
    JmxReporter reporter =
        JmxReporter.forRegistry(registry).inDomain("srtl1").convertDurationsTo(SECONDS).build();
    reporter.start();
    return reporter::close;
  }

  private MetricFamily declare(MetricFamily metric) {
    families.add(metric);
    return metric;
  }

  private static double gcSeconds() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .mapToDouble(millis -> Math.max(0, millis) / 1e3)
        .sum();
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
  }
}
