package io.srtl1.fmcw.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import java.util.OptionalDouble;

/**
 * The user's choices about how cells are found.
 *
 * @param falseAlarm the chance that a range-Doppler bin of noise passes the CFAR threshold
 * @param minRangeM if empty, only what leaks from the transmitter is left out
 * @param mostCells a frame keeps this many of its strongest cells
 * @param unfold whether a speed past the Doppler span is told by the phases between transmitters
 * @param dense whether every bin over the threshold is a cell, and not only the peaks
 */
public record Processing(
    double falseAlarm,
    boolean removeStatic,
    OptionalDouble minRangeM,
    double maxRangeM,
    int mostCells,
    boolean unfold,
    boolean dense) {
  public static final int MOST_CELLS = 4096;
  public static final Processing DEFAULTS =
      new Processing(
          1e-6, false, OptionalDouble.empty(), Double.POSITIVE_INFINITY, 1024, true, false);

  public Processing {
    Range.check("The CFAR false-alarm rate", falseAlarm, 1e-15, 0.01);
    Range.check("The most cells in a frame", mostCells, 1, MOST_CELLS);
    if (!(minRangeM.orElse(0) >= 0 && minRangeM.orElse(0) < maxRangeM)) {
      throw new InvalidInputException("The least range must be 0 or more, and below the greatest.");
    }
  }
}
