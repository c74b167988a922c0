package io.srtl1.detector.internal;

import io.srtl1.schemas.DetectionEvent;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The tags that srtl1 itself writes and reads. Consumers of every release can decode a tag. */
public final class Tags {
  /** On a snapshot: the model error that its front end measured, in dB. */
  public static final String MODEL_ERROR_DB = "srtl1.modelErrorDb";

  /** On the event of a cell with no angle: its power over the noise, in dB. */
  public static final String SNR_DB = "srtl1.snrDb";

  /** On the event of a cell: the filters left it no point, not even one with no angle. */
  public static final String FILTERED = "srtl1.filtered";

  private Tags() {}

  public static @Nullable String get(@Nullable Map<String, String> tags, String name) {
    return tags == null ? null : tags.get(name);
  }

  /** The event shares its tags with its snapshot, so they are copied. */
  public static void put(DetectionEvent event, String name, String value) {
    Map<String, String> tags = new TreeMap<>(event.getTags() == null ? Map.of() : event.getTags());
    tags.put(name, value);
    event.setTags(tags);
  }

  /** NaN if the tag is missing or is no number. */
  public static double number(@Nullable Map<String, String> tags, String name) {
    String text = get(tags, name);
    try {
      return text == null ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
