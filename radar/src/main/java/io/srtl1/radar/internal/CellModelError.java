package io.srtl1.radar.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ModelErrorMeter;
import io.srtl1.detector.internal.Tags;
import io.srtl1.fmcw.internal.RangeDopplerCell;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Measures a radar's model error on its cells. Frames come in order, on one thread, so the figure
 * does not depend on the number of threads.
 */
final class CellModelError {
  /** Only a frame's strongest cells count, since the others are more often a mix of echoes. */
  private static final int STRONGEST = 12;

  /** The golden ratio's fraction, whose multiples spread evenly over a frame's cells. */
  private static final double STRIDE = 0.6180339887498949;

  private final ModelErrorMeter meter;
  private long frames;

  CellModelError(AntennaArray array) {
    meter = new ModelErrorMeter(array);
  }

  /** The tags for the next frame's cells, or null if the error is no worse than usual. */
  @Nullable Map<String, String> tags(List<RangeDopplerCell> all) {
    List<RangeDopplerCell> cells =
        all.stream()
            .sorted(Comparator.comparingDouble(cell -> -energy(cell.iq())))
            .limit(STRONGEST)
            .toList();
    // A board drifts slowly, so one reading a frame is enough once the meter is full.
    int wanted = meter.isFull() ? 1 : STRONGEST;
    int first = (int) (frames++ * STRIDE % 1 * cells.size());
    for (int i = 0; i < cells.size() && wanted > 0; i++) {
      RangeDopplerCell cell = cells.get((first + i) % cells.size());
      wanted -= meter.add(cell.iq(), cell.noiseVariance()) ? 1 : 0;
    }
    OptionalInt db = meter.worseThanUsualDb();
    return db.isPresent() ? Map.of(Tags.MODEL_ERROR_DB, Integer.toString(db.getAsInt())) : null;
  }

  private static double energy(float[] iq) {
    double sum = 0;
    for (double part : iq) {
      sum += part * part;
    }
    return sum;
  }
}
