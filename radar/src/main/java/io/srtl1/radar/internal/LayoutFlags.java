package io.srtl1.radar.internal;

import io.srtl1.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a capture's words. Null leaves a choice to the settings and the samples.
 *
 * @param reordered whether the card's program has put the two words of each lane side by side
 * @param skipBytes where the first whole frame begins. If it is given, it is not tested.
 */
public record LayoutFlags(
    @Nullable Integer lanes,
    @Nullable Boolean qFirst,
    @Nullable Boolean reordered,
    @Nullable Long skipBytes) {
  public static final LayoutFlags NONE = new LayoutFlags(null, null, null, null);

  public LayoutFlags {
    if (skipBytes != null && skipBytes < 0) {
      throw new InvalidInputException("--skip-bytes must be 0 or more.");
    }
  }
}
