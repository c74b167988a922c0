package io.srtl1.dashboard.internal.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.internal.Limits;
import io.srtl1.dashboard.internal.state.Status.DeadLetter;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What the page tells of a record on the dead-letter topic. */
final class DeadLetterReader {
  private DeadLetterReader() {}

  static DeadLetter read(
      ConsumerRecord<byte[], byte[]> record, Topic<Snapshot> snapshots, long at) {
    String reason = HeaderNames.text(record.headers(), HeaderNames.REASON, "unknown");
    byte[] key = record.key();
    return new DeadLetter(
        at,
        reason,
        HeaderNames.text(record.headers(), HeaderNames.DETAIL, ""),
        isUndecodable(reason) ? null : sensor(record, snapshots),
        key == null ? null : new String(key, 0, Math.min(key.length, Limits.NAME_LENGTH), UTF_8),
        Origin.read(record.headers()).orElse(null));
  }

  /** Trying again would ask the registry once for each such record. */
  private static boolean isUndecodable(String reason) {
    return Arrays.stream(BadRecordException.Reason.values())
        .anyMatch(bad -> bad.label().equals(reason));
  }

  private static @Nullable String sensor(
      ConsumerRecord<byte[], byte[]> record, Topic<Snapshot> snapshots) {
    if (record.value() == null) {
      return null;
    }
    try {
      String id = snapshots.decode(record.headers(), record.value()).getSensorId();
      return id.substring(0, Math.min(id.length(), Limits.NAME_LENGTH));
    } catch (BadRecordException | RegistryUnavailableException e) {
      return null; // The page gives the key in its place.
    }
  }
}
