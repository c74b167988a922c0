package io.srtl1.core.internal;

import io.srtl1.core.InvalidInputException;

/** The largest inputs that are accepted. An array at these limits is solved in a 256 MB heap. */
public final class Limits {
  public static final int ELEMENTS = 512;
  public static final int CHANNELS = 4096;
  public static final int GRID_POINTS = 8192;
  public static final int DICTIONARY_ENTRIES = 1 << 20;
  public static final int NAME_LENGTH = 256;

  /** Snapshots times channels, in one pooled block. */
  public static final int POOLED_SAMPLES = 1 << 20;

  /** The detections of one snapshot or radar frame that the tracker takes. */
  public static final int SCAN_DETECTIONS = 4096;

  /** The points of one frame's cloud. Its record then takes about a third of Kafka's 1 MiB. */
  public static final int CLOUD_POINTS = 16_384;

  private Limits() {}

  public static boolean allowShape(long elements, long gridPoints) {
    return elements <= ELEMENTS
        && gridPoints <= GRID_POINTS
        && elements * gridPoints <= DICTIONARY_ENTRIES;
  }

  public static void checkBlock(long samples) {
    if (samples > POOLED_SAMPLES) {
      throw new InvalidInputException(
          "A pooled block of %s samples is past the limit of %s; pool fewer snapshots."
              .formatted(samples, POOLED_SAMPLES));
    }
  }

  /** Refuses a manifold of this shape. Call it before allocating one. */
  public static void checkShape(long elements, long gridPoints) {
    if (elements > ELEMENTS) {
      throw new InvalidInputException(
          "The array has " + elements + " elements; the limit is " + ELEMENTS + ".");
    }
    if (gridPoints > GRID_POINTS) {
      throw new InvalidInputException(
          "The grid has " + gridPoints + " angles; the limit is " + GRID_POINTS + ".");
    }
    if (elements * gridPoints > DICTIONARY_ENTRIES) {
      throw new InvalidInputException(
          "A dictionary of %s elements x %s angles is past the limit of %s entries; use fewer angles."
              .formatted(elements, gridPoints, DICTIONARY_ENTRIES));
    }
  }
}
