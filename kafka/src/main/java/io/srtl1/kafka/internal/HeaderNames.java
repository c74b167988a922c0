package io.srtl1.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The Kafka headers that the processor writes. Their values are UTF-8 text. */
public final class HeaderNames {
  /** On events and dead letters: the snapshot's partition, in decimal. */
  public static final String SOURCE_PARTITION = "srtl1.source.partition";

  /** On events and dead letters: the snapshot's offset, in decimal. */
  public static final String SOURCE_OFFSET = "srtl1.source.offset";

  /** On dead letters: a short label. */
  public static final String REASON = "srtl1.reason";

  /** On dead letters: a sentence. */
  public static final String DETAIL = "srtl1.detail";

  /** On a dead letter that was cut to fit its topic: the whole value's length, in decimal. */
  public static final String TRUNCATED = "srtl1.truncated";

  private static final int LONGEST_TEXT = 400;

  private HeaderNames() {}

  /** The start of a header's value, or else the fallback. */
  public static String text(Headers headers, String name, String fallback) {
    Header header = headers.lastHeader(name);
    byte[] value = header == null ? null : header.value();
    return value == null
        ? fallback
        : new String(value, 0, Math.min(value.length, LONGEST_TEXT), UTF_8);
  }
}
