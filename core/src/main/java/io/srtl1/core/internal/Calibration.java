package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.calibration.BlindCalibrator;
import io.srtl1.core.internal.calibration.ErrorTable;
import io.srtl1.core.internal.calibration.SweepCalibrator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An array as it was measured.
 *
 * @param seenDeg the azimuth of each wave that it was measured with
 * @param report lines on coverage, fit and coherence
 * @param warnings a sentence for each reason to doubt it
 * @param unexplained what a blind calibration gained; null for a sweep
 */
public record Calibration(
    AntennaArray array,
    double[] seenDeg,
    List<String> report,
    List<String> warnings,
    @Nullable Unexplained unexplained) {

  public static final int BLIND_STEPS = 17;

  /** The share of the held-out snapshots' energy that the given and the learned array leave. */
  public record Unexplained(double before, double after) {}

  /** Each unmasked element's gain and phase at each grid angle, as [element][angle]. */
  public record Errors(double[][] gainDb, double[][] phaseDeg) {}

  /**
   * Several angles give a response that depends on the angle, and a single angle a correction for
   * each element.
   *
   * @param known what is known already. Its wiring is kept, and a manifold in it is corrected.
   */
  public static Calibration of(
      String name, Sweep sweep, Sweep.Conditions conditions, @Nullable AntennaArray known) {
    return SweepCalibrator.calibrate(name, sweep, conditions, known);
  }

  /**
   * Learns each element's gain and phase from ordinary traffic. If that explains held-out snapshots
   * no better, the response stays as it was.
   *
   * @param threads the result does not depend on it
   * @param progress is told how many more of the {@link #BLIND_STEPS} are done, on the calling
   *     thread
   * @throws InvalidInputException with the reason, if the traffic cannot teach it
   * @throws CancellationException if the calling thread is interrupted
   */
  public static Calibration blind(String name, Traffic traffic, int threads, IntConsumer progress) {
    return BlindCalibrator.calibrate(name, traffic, threads, progress);
  }

  /** The response over that of perfect elements; with no positions, the response itself. */
  public Errors errors() {
    return ErrorTable.of(array);
  }
}
