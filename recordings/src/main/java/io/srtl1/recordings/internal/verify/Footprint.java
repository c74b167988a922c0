package io.srtl1.recordings.internal.verify;

import java.util.Collection;
import java.util.Map;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Roughly how much of the heap a decoded record takes. */
final class Footprint {
  private static final int OBJECT = 24;
  private static final int REFERENCE = 4;

  private Footprint() {}

  static long bytes(@Nullable Object value) {
    if (value instanceof IndexedRecord record) {
      long sum = OBJECT;
      for (int field = 0; field < record.getSchema().getFields().size(); field++) {
        sum += REFERENCE + bytes(record.get(field));
      }
      return sum;
    } else if (value instanceof Collection<?> items) {
      return 2 * OBJECT + items.stream().mapToLong(Footprint::bytes).sum();
    } else if (value instanceof Map<?, ?> map) {
      return bytes(map.keySet()) + bytes(map.values()) + 2L * OBJECT * map.size();
    } else if (value instanceof CharSequence text) {
      return 2 * OBJECT + 2L * text.length();
    }
    return value == null ? 0 : OBJECT;
  }
}
