package io.srtl1.processor.internal.output;

import io.srtl1.kafka.internal.HeaderNames;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A broker's refusal of one record, of a kind that writing the record differently can mend.
 *
 * @param correction changes a topic's rules so that they avoid this refusal
 */
record BrokerRefusal(String cause, UnaryOperator<TopicRules> correction) {
  /** A broker states its range of timestamps only in this text. Without it, the present is used. */
  private static final Pattern RANGE = Pattern.compile("within \\[(-?\\d{1,19}), (-?\\d{1,19})]");

  /** A dead letter that is cut below this says nothing that its headers do not. */
  private static final int LEAST_CUT_BYTES = 128;

  /** Empty for any other failure, and for the records that only shared the batch. */
  static Optional<BrokerRefusal> of(
      ProducerRecord<byte[], byte[]> record, Exception thrown, long now) {
    if (thrown instanceof RecordTooLargeException
        || thrown instanceof RecordBatchTooLargeException) {
      return Optional.of(ofSize(record));
    }
    // Where a batch has several bad timestamps, the client calls each an invalid record.
    boolean invalid = thrown instanceof InvalidRecordException;
    Matcher range = RANGE.matcher(String.valueOf(thrown.getMessage()));
    if (invalid || thrown instanceof InvalidTimestampException) {
      if (range.find()) {
        long first = new BigInteger(range.group(1)).longValue();
        long last = new BigInteger(range.group(2)).longValue();
        TimeWindow window = TimeWindow.between(first, last, now);
        return Optional.of(new BrokerRefusal("its timestamp", rules -> rules.withWindow(window)));
      } else if (invalid && record.key() == null) {
        return Optional.of(new BrokerRefusal("having no key", TopicRules::withKeys));
      } else if (!invalid && now - record.timestamp() > TimeWindow.PRESENT.beforeMs()) {
        return Optional.of(
            new BrokerRefusal("its timestamp", rules -> rules.withWindow(TimeWindow.PRESENT)));
      }
    }
    return Optional.empty();
  }

  /**
   * The broker does not say what would fit. Any smaller event is still worth a try. A dead letter
   * is cut to the limit, which must therefore fall quickly.
   */
  private static BrokerRefusal ofSize(ProducerRecord<byte[], byte[]> record) {
    Header detail = record.headers().lastHeader(HeaderNames.DETAIL);
    int bytes =
        length(record.key())
            + length(record.value())
            + (detail == null ? 0 : length(detail.value()));
    int half = bytes / 2 < LEAST_CUT_BYTES ? 0 : bytes / 2;
    int limit = detail == null || bytes == 0 ? bytes - 1 : half;
    return new BrokerRefusal(
        "its size of " + bytes + " bytes",
        rules -> bytes > rules.payloadBytes() ? rules : rules.withPayloadBytes(limit));
  }

  private static int length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }
}
