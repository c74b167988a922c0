package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.internal.Limits;
import io.srtl1.schemas.Snapshot;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the sequence numbers that sensors skip in one partition. It follows only sensors keyed by
 * their id: any other may be spread over partitions, where a gap in one means nothing.
 *
 * <p>This feeds a counter, which never goes down. So unlike the dashboard, it remembers one number
 * for each sensor, and a latecomer takes no loss back.
 */
final class SkippedSequences {
  static final int SENSORS = 1024;

  /** A longer jump is taken for a new numbering, as a step backwards is. */
  private static final long LONGEST_GAP = 1L << 32;

  private final Map<String, Long> latest = new LinkedHashMap<>(16, 0.75f, true);

  /** How many numbers lie between this snapshot and its sensor's previous one. */
  long missingBefore(byte @Nullable [] key, Snapshot snapshot) {
    String sensor = snapshot.getSensorId();
    if (sensor.length() > Limits.NAME_LENGTH || !Arrays.equals(key, sensor.getBytes(UTF_8))) {
      return 0;
    }
    Long previous = latest.put(sensor, snapshot.getSequence());
    if (latest.size() > SENSORS) {
      latest.remove(latest.keySet().iterator().next());
    }
    long step = previous == null ? 1 : snapshot.getSequence() - previous;
    return step > 0 && step <= LONGEST_GAP ? step - 1 : 0;
  }
}
