package io.srtl1.processor.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.kafka.internal.TopicSettings;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a real broker cannot be made to show: a wrong clock, and the passing of minutes. */
class OutputTopicTest {
  private static final long NOW = 1_800_000_000_000L;
  private static final long MINUTE = 60_000;

  private long now = NOW;

  @ParameterizedTest(name = "the broker is {0} minutes ahead")
  @CsvSource({"0, 0", "-30, -25", "30, 25"})
  void aRefusalTeachesWhereTheBrokersClockIs(long skew, long nearest) {
    OutputTopic topic = topic(Map.of());
    long first = NOW + (skew - 5) * MINUTE;
    long last = NOW + (skew + 5) * MINUTE;
    String range = "The timestamp should be within [" + first + ", " + last + "]";

    topic.failed(record(10), new InvalidTimestampException(range));

    assertThat(topic.rulesFor(10).timestamp(NOW - 120 * MINUTE, NOW))
        .isBetween(first, last)
        .isCloseTo(NOW + nearest * MINUTE, within(1000L));
  }

  @Test
  void aRefusalThatNamesNoRangeLeavesThePresent() {
    OutputTopic topic = topic(Map.of());

    topic.failed(record(10), new InvalidTimestampException("No."));

    assertThat(topic.rulesFor(10).timestamp(NOW - MINUTE, NOW)).isEqualTo(NOW);
  }

  @Test
  void anOutputIsNotStampedSoEarlyThatRetentionWouldSoonDeleteIt() {
    TopicRules rules = topic(Map.of("retention.ms", "" + 60 * MINUTE)).rulesFor(10);

    assertThat(rules.timestamp(NOW - 20 * MINUTE, NOW)).isEqualTo(NOW - 20 * MINUTE);
    assertThat(rules.timestamp(NOW - 40 * MINUTE, NOW)).isEqualTo(NOW);
  }

  @Test
  void aTopicThatNoTimestampSuitsIsNamed() {
    OutputTopic topic = topic(Map.of("message.timestamp.difference.max.ms", "0"));

    assertThatThrownBy(() -> topic.rulesFor(10)).hasMessageContaining("The topic out takes only");
  }

  @Test
  void aLearnedLimitIsTriedAgainLater() {
    OutputTopic topic = topic(Map.of());
    topic.failed(record(5000), new RecordTooLargeException());
    assertThat(topic.hasJustRefused()).isTrue();

    now += 9 * MINUTE;
    assertThat(topic.rulesFor(5000).payloadBytes()).isEqualTo(4999);
    assertThat(topic.hasJustRefused()).isFalse();
    now += 2 * MINUTE;
    assertThat(topic.rulesFor(5000).payloadBytes()).isGreaterThan(5000);
  }

  @Test
  void otherFailuresAreNotTakenForRefusals() {
    OutputTopic topic = topic(Map.of());

    topic.failed(record(10), new InvalidRecordException("A validator says no."));

    assertThat(topic.hasJustRefused()).isFalse();
  }

  private OutputTopic topic(Map<String, String> settings) {
    return new OutputTopic(
        "out", () -> TopicSettings.of(settings), 1 << 23, () -> Instant.ofEpochMilli(now));
  }

  private static ProducerRecord<byte[], byte[]> record(int bytes) {
    return new ProducerRecord<>("out", 0, NOW - 120 * MINUTE, new byte[1], new byte[bytes - 1]);
  }
}
