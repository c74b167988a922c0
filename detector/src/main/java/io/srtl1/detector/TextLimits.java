package io.srtl1.detector;

import io.srtl1.core.internal.Limits;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.schemas.Snapshot;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Bounds the text that passes through to an event, so that every event fits a Kafka record. */
final class TextLimits {
  private static final int TAGS = 64;
  private static final int TAG_VALUE_LENGTH = 1024;

  private TextLimits() {}

  static void check(Snapshot snapshot) {
    check("sensorId", snapshot.getSensorId(), Limits.NAME_LENGTH);
    check("arrayName", snapshot.getArrayName(), Limits.NAME_LENGTH);
    Map<String, String> tags = snapshot.getTags();
    if (tags == null) {
      return;
    }
    if (tags.size() > TAGS) {
      throw new RejectedSnapshotException(
          Reason.TOO_LARGE, "There are " + tags.size() + " tags; the limit is " + TAGS + ".");
    }
    tags.forEach(
        (name, value) -> {
          check("A tag's name", name, Limits.NAME_LENGTH);
          check("A tag's value", value, TAG_VALUE_LENGTH);
        });
  }

  private static void check(String field, @Nullable String text, int limit) {
    if (text != null && text.length() > limit) {
      throw new RejectedSnapshotException(
          Reason.TOO_LARGE,
          field + " has " + text.length() + " characters; the limit is " + limit + ".");
    }
  }
}
