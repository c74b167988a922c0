package io.srtl1.core.internal;

/**
 * Pd, Pfa and RMSE, each a mean over snapshots. Scores add up, so a running score is a sum.
 *
 * <p>A figure is NaN until a snapshot has counted towards it.
 */
public record Score(Mean detected, Mean falseAlarms, Mean squaredError) {
  /** The score of no snapshots. */
  public static final Score NONE = new Score(Mean.NONE, Mean.NONE, Mean.NONE);

  /** A mean in the making. */
  public record Mean(double sum, long count) {
    static final Mean NONE = new Mean(0, 0);

    /** One snapshot's ratio, or nothing if that is undefined. */
    static Mean ofRatio(double part, int whole) {
      return whole > 0 ? new Mean(part / whole, 1) : NONE;
    }

    Mean plus(Mean other) {
      return new Mean(sum + other.sum, count + other.count);
    }

    double value() {
      return sum / count;
    }
  }

  public Score plus(Score other) {
    return new Score(
        detected.plus(other.detected),
        falseAlarms.plus(other.falseAlarms),
        squaredError.plus(other.squaredError));
  }

  public long snapshots() {
    return falseAlarms.count();
  }

  /** The share of sources that were found, over the snapshots that had any. */
  public double pd() {
    return detected.value();
  }

  /** False detections, as a share of the further peaks that the grid has room for. */
  public double pfa() {
    return falseAlarms.value();
  }

  /** The angle error of the sources that were found, over the snapshots that found any. */
  public double rmseDeg() {
    return Math.sqrt(squaredError.value());
  }
}
