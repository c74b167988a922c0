package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Matching.Match;
import io.srtl1.core.internal.Score.Mean;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;

/**
 * The metrics of the paper's section 6.1.
 *
 * @param toleranceDeg delta theta: how far from its source a detection may lie
 * @param elevationToleranceDeg the same up and down, if both have an elevation
 * @param mostPeaks K max: how many peaks the grid has room for
 * @param unitPower the mean power at an element from a source of amplitude 1
 */
public record Scorer(
    double toleranceDeg, double elevationToleranceDeg, int mostPeaks, double unitPower) {
  /** For the paper's grid of 256 angles. */
  public static final Scorer PAPER = new Scorer(2 * 180.0 / 256, 128);

  /** zeta 1: a detection must have this share of its source's amplitude. */
  private static final double LEAST_SHARE = 0.1;

  /** zeta 2: a stray detection above this share of full scale is a false alarm. */
  private static final double ALARM_SHARE = 5e-3;

  /** However small an array is, a detection further away than this is of no use. */
  private static final double WIDEST_DEG = 10;

  public Scorer(double toleranceDeg, int mostPeaks) {
    this(toleranceDeg, toleranceDeg, mostPeaks, 1);
  }

  /**
   * For an array's own grid: the tolerance is two mean steps. With coordinates, the grid says
   * little of how sharply the array sees, so it is half a beam on each axis, and at least one step.
   */
  public static Scorer of(AntennaArray array) {
    double[] across = array.anglesDeg();
    double[] up = array.elevationsDeg();
    double power = array.isIdeal() ? 1 : meanPower(array);
    if (array.coordinates().isEmpty()) {
      return new Scorer(2 * step(across), 2 * step(across), peaks(across), power);
    }
    Geometry geometry = ArrayGeometry.of(array).orElseThrow();
    double acrossDeg = Math.max(step(across), halfBeamDeg(geometry.width()));
    return up.length < 2
        ? new Scorer(acrossDeg, acrossDeg, peaks(across), power)
        : new Scorer(
            acrossDeg,
            Math.max(step(up), halfBeamDeg(geometry.height())),
            peaks(across) * peaks(up),
            power);
  }

  /** Scores one snapshot in the paper's units, where no source is stronger than 1. */
  public Score score(List<ScoredSource> truth, List<ScoredSource> found) {
    return score(truth, found, 1);
  }

  /** Scores one snapshot in any units, given their {@link FullScale}. */
  public Score score(List<ScoredSource> truth, List<ScoredSource> found, double fullScale) {
    Matching matching = Matching.of(truth, found, this::finds);
    int detected = 0;
    double squaredError = 0;
    for (Match match : matching.matches()) {
      if (match.found() != null) {
        double error = match.source().distanceDeg(match.found());
        squaredError += error * error;
        detected++;
      }
    }
    double alarm = ALARM_SHARE * fullScale;
    long falseAlarms =
        matching.strays().stream().filter(stray -> stray.amplitude() > alarm).count();
    return new Score(
        Mean.ofRatio(detected, truth.size()),
        Mean.ofRatio((double) falseAlarms, Math.max(1, mostPeaks - truth.size())),
        Mean.ofRatio(squaredError, detected));
  }

  /** Whether a detection lies within the tolerances of a source. */
  boolean isNear(ScoredSource source, ScoredSource found) {
    return source.acrossDeg(found) <= toleranceDeg && source.upDeg(found) <= elevationToleranceDeg;
  }

  private boolean finds(ScoredSource source, ScoredSource found) {
    return isNear(source, found) && found.amplitude() >= LEAST_SHARE * source.amplitude();
  }

  private static double meanPower(AntennaArray array) {
    ZMatrixRMaj manifold = array.manifold();
    int[] active = array.activeElements();
    double energy = 0;
    for (int m : active) {
      for (int n = 0; n < manifold.numCols; n++) {
        double re = manifold.getReal(m, n);
        double im = manifold.getImag(m, n);
        energy += re * re + im * im;
      }
    }
    return energy / active.length / manifold.numCols;
  }

  /** A beam is a wavelength over the extent wide, in radians. */
  private static double halfBeamDeg(double halfWavelengths) {
    return Math.min(WIDEST_DEG, Math.toDegrees(1 / halfWavelengths));
  }

  private static double step(double[] axis) {
    return (axis[axis.length - 1] - axis[0]) / (axis.length - 1);
  }

  private static int peaks(double[] axis) {
    return (axis.length + 1) / 2;
  }
}
