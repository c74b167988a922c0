package io.srtl1.processor.internal;

/**
 * A family of series. Users' text is never a label, so the series are few and fixed.
 *
 * @param id the name in Prometheus, in the Dropwizard registry and in JMX; a counter's ends in
 *     {@code _total}
 * @param label the name of its one label, or empty
 */
public record MetricFamily(String id, String label, String help) {
  public MetricFamily(String id, String help) {
    this(id, "", help);
  }

  /** The registry's name for the series with this value of the label. */
  String id(String labelValue) {
    return id + "." + labelValue;
  }
}
