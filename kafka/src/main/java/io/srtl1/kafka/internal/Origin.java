package io.srtl1.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.apache.kafka.common.header.Headers;

/** Where a snapshot lies in its topic. Its event, or its dead letter, says so in two headers. */
public record Origin(int partition, long offset) {
  /** Empty if the record is from a producer that wrote no such headers. */
  public static Optional<Origin> read(Headers headers) {
    try {
      int partition =
          Integer.parseInt(HeaderNames.text(headers, HeaderNames.SOURCE_PARTITION, "-1"));
      long offset = Long.parseLong(HeaderNames.text(headers, HeaderNames.SOURCE_OFFSET, "-1"));
      return partition < 0 || offset < 0
          ? Optional.empty()
          : Optional.of(new Origin(partition, offset));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  public void write(Headers headers) {
    headers
        .add(HeaderNames.SOURCE_PARTITION, Integer.toString(partition).getBytes(UTF_8))
        .add(HeaderNames.SOURCE_OFFSET, Long.toString(offset).getBytes(UTF_8));
  }
}
