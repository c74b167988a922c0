package io.srtl1.processor.internal;

import com.codahale.metrics.Counting;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.Snapshot;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.PrometheusNaming;
import io.prometheus.metrics.model.snapshots.Quantiles;
import io.prometheus.metrics.model.snapshots.SummarySnapshot;
import io.prometheus.metrics.model.snapshots.SummarySnapshot.SummaryDataPointSnapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * Hands the registry to Prometheus' own writer. Its DropwizardExports cannot serve the released
 * series: it has no help texts, no sums and no quantile 0.9.
 */
final class PrometheusText {
  private static final double[] QUANTILES = {0.5, 0.9, 0.99};
  private static final double NANOS_PER_SECOND = 1e9;

  private PrometheusText() {}

  static String of(Collection<MetricFamily> declared, MetricRegistry registry) {
    MetricSnapshots families =
        new MetricSnapshots(declared.stream().map(m -> family(m, registry)).toList());
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(text, families);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  private static MetricSnapshot family(MetricFamily metric, MetricRegistry registry) {
    if (registry.getMetrics().get(metric.id()) instanceof SummingTimer timer) {
      return summary(metric, timer);
    }
    Map<Labels, Double> series = series(metric, registry);
    return metric.id().endsWith("_total") ? counter(metric, series) : gauge(metric, series);
  }

  private static Map<Labels, Double> series(MetricFamily metric, MetricRegistry registry) {
    Map<Labels, Double> series = new HashMap<>();
    String prefix = metric.id("");
    registry
        .getMetrics()
        .forEach(
            (name, source) -> {
              if (name.equals(metric.id())) {
                series.put(Labels.EMPTY, value(source));
              } else if (name.startsWith(prefix)) {
                series.put(
                    Labels.of(metric.label(), name.substring(prefix.length())), value(source));
              }
            });
    return series;
  }

  private static double value(com.codahale.metrics.Metric source) {
    return source instanceof Gauge<?> gauge
        ? ((Number) gauge.getValue()).doubleValue()
        : (double) ((Counting) source).getCount();
  }

  private static MetricSnapshot counter(MetricFamily metric, Map<Labels, Double> series) {
    String stem = PrometheusNaming.sanitizeMetricName(metric.id());
    CounterSnapshot.Builder family = CounterSnapshot.builder().name(stem).help(metric.help());
    series.forEach(
        (labels, value) ->
            family.dataPoint(
                CounterDataPointSnapshot.builder().labels(labels).value(value).build()));
    return family.build();
  }

  private static MetricSnapshot gauge(MetricFamily metric, Map<Labels, Double> series) {
    GaugeSnapshot.Builder family = GaugeSnapshot.builder().name(metric.id()).help(metric.help());
    series.forEach(
        (labels, value) ->
            family.dataPoint(GaugeDataPointSnapshot.builder().labels(labels).value(value).build()));
    return family.build();
  }

  private static MetricSnapshot summary(MetricFamily metric, SummingTimer timer) {
    Snapshot recent = timer.getSnapshot();
    Quantiles.Builder quantiles = Quantiles.builder();
    for (double q : QUANTILES) {
      quantiles.quantile(q, recent.getValue(q) / NANOS_PER_SECOND);
    }
    SummaryDataPointSnapshot point =
        SummaryDataPointSnapshot.builder()
            .count(timer.getCount())
            .sum(timer.totalNanos() / NANOS_PER_SECOND)
            .quantiles(quantiles.build())
            .build();
    return SummarySnapshot.builder().name(metric.id()).help(metric.help()).dataPoint(point).build();
  }
}
