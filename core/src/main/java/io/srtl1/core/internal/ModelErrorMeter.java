package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.calibration.Vectors;
import io.srtl1.core.internal.calibration.WaveFit;
import io.srtl1.core.internal.calibration.WaveFit.Waves;
import io.srtl1.core.internal.detect.Noise;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;

/**
 * Measures an array's model error on ordinary snapshots: the median share of a strong snapshot that
 * one wave leaves, beyond the noise. The latest snapshots count. It is not thread-safe.
 */
public final class ModelErrorMeter {
  /** The median of this many readings is steady to about half a decibel. */
  private static final int WINDOW = 63;

  /** Where the noise is not known, the error must be seen to repeat in this many readings. */
  private static final int FEWEST_IN_UNKNOWN_NOISE = 16;

  /** Under 13 dB at an element, noise hides the error, and the error makes no ghosts. */
  private static final double LEAST_SNR = 20;

  /** Errors of 2 dB and 30 degrees leave this much. What leaves more holds several sources. */
  private static final double MOST_LEFT_BY_ERRORS = 0.3;

  /** A second wave is real if it leaves this many times less. A ghost leaves about half. */
  private static final double REAL_PAIR = 8;

  /** With fewer complex samples than this left over, two waves fit almost anything. */
  private static final double LEAST_PAIR_FREEDOM = 1;

  private static final double USUAL =
      StrictMath.pow(10, ResolvedSettings.USUAL_MODEL_ERROR_DB / 10.0);

  /** The errors are each element's, relative to the wave. Their energy is the share it leaves. */
  private record Reading(double share, boolean knowsNoise, ComplexVector errors) {}

  private final WaveFit fit;
  private final Dictionary grid;
  private final Deque<Reading> readings = new ArrayDeque<>();

  public ModelErrorMeter(AntennaArray array) {
    fit = new WaveFit(array);
    grid = fit.grid();
  }

  /** Whether further readings replace old ones. */
  public boolean isFull() {
    return readings.size() == WINDOW;
  }

  /**
   * Takes a reading, unless the snapshot is weak, crowded or malformed.
   *
   * @param noiseVariance of one element, or 0 if it is not known
   * @return whether it was strong enough to be fitted, which is what takes time
   */
  public boolean add(float[] iq, double noiseVariance) {
    ComplexVector y = new ComplexVector(grid.elements());
    try {
      grid.gather(iq, y);
    } catch (InvalidInputException e) {
      return false; // The solver names the fault.
    }
    if (!(y.energy() > LEAST_SNR * noiseVariance * y.length())) {
      return false;
    }
    Waves waves = fit.oneMore(y, Waves.none(y));
    double share = share(y, waves, noiseVariance);
    if (share > USUAL && freedom(2) >= LEAST_PAIR_FREEDOM) {
      Waves pair = fit.oneMore(y, waves);
      if (REAL_PAIR * share(y, pair, noiseVariance) < share) {
        waves = pair;
        share = share(y, pair, noiseVariance);
      }
    }
    if (waves.residual().energy() < MOST_LEFT_BY_ERRORS * y.energy()) {
      if (isFull()) {
        readings.removeFirst();
      }
      readings.add(new Reading(share, noiseVariance > 0, errors(y, waves.residual())));
    }
    return true;
  }

  /** The error in whole decibels, if it is worse than the field profile assumes. */
  public OptionalInt worseThanUsualDb() {
    if (readings.isEmpty()) {
      return OptionalInt.empty();
    }
    double median =
        readings.stream().mapToDouble(Reading::share).sorted().toArray()[(readings.size() - 1) / 2];
    int db = (int) Math.rint(10 * StrictMath.log10(Math.min(1, Math.max(USUAL, median))));
    return db > ResolvedSettings.USUAL_MODEL_ERROR_DB
            && (readings.stream().allMatch(Reading::knowsNoise) || repeats())
        ? OptionalInt.of(db)
        : OptionalInt.empty();
  }

  /** Noise averages out over the snapshots, and an element's error does not. */
  private boolean repeats() {
    ComplexVector mean = new ComplexVector(grid.elements());
    readings.forEach(reading -> mean.add(1.0 / readings.size(), reading.errors));
    double each = readings.stream().mapToDouble(r -> r.errors.energy()).sum() / readings.size();
    return readings.size() >= FEWEST_IN_UNKNOWN_NOISE && mean.energy() > each / 3;
  }

  /**
   * The fit absorbs a part of the error, so what is left counts for all M samples. The noise is
   * taken 1.5 deviations high, so that it alone seldom gives a reading.
   */
  private double share(ComplexVector y, Waves waves, double noiseVariance) {
    double freedom = freedom(waves.anglesDeg().length / grid.axes());
    double noise = noiseVariance * (1 + 1.5 / Math.sqrt(freedom));
    return Math.max(0, waves.residual().energy() / freedom - noise) * y.length() / y.energy();
  }

  private double freedom(int waves) {
    return Noise.freedom(grid.elements(), waves, grid.axes(), 1);
  }

  private static ComplexVector errors(ComplexVector y, ComplexVector residual) {
    ComplexVector wave = new ComplexVector(y.length());
    wave.assign(1, y);
    wave.add(-1, residual);
    ComplexVector errors = Vectors.timesConjugate(residual, wave);
    errors.assign(Math.sqrt(y.length()) / wave.energy(), errors);
    return errors;
  }
}
