package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.calibration.BlindCalibrator;
import io.srtl1.core.internal.calibration.SweepCalibrator;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The two ways to calibrate an array: with a source at known angles, or with none. */
public final class Calibrator {
  private Calibrator() {}

  /**
   * Several angles give a response that depends on the angle, and a single angle a correction for
   * each element.
   *
   * @param known what is known already. Its wiring is kept, and a manifold in it is corrected.
   */
  public static Calibration sweep(
      String name, Sweep sweep, Sweep.Conditions conditions, @Nullable AntennaArray known) {
    return SweepCalibrator.calibrate(name, sweep, conditions, known);
  }

  /**
   * Learns each element's gain and phase from ordinary traffic. If that explains held-out snapshots
   * no better, the response stays as it was.
   *
   * @param threads the result does not depend on it
   * @param progress is told how many more of the {@link Calibration#BLIND_STEPS} are done, on the
   *     calling thread
   * @throws InvalidInputException with the reason, if the traffic cannot teach it
   * @throws CancellationException if the calling thread is interrupted
   */
  public static Calibration blind(String name, Traffic traffic, int threads, IntConsumer progress) {
    return BlindCalibrator.calibrate(name, traffic, threads, progress);
  }
}
