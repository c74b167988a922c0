package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Tuning.CROWDED_DEVIATIONS;
import static io.srtl1.core.internal.refine.Tuning.LEAST_PREDICTED_SHARE;
import static io.srtl1.core.internal.refine.Tuning.NEGLIGIBLE_SHARE;
import static io.srtl1.core.internal.refine.Tuning.SUFFICIENT_LOG_FALL;

import io.srtl1.core.internal.detect.Gamma;
import java.util.Optional;

/**
 * Decides whether a source is kept. With m(k) the misfit of k sources, the k-th is kept if
 *
 * <pre>m(k - 1) &gt; max(ratio(k) m(k), m(k) + fall(k)) + model error * energy</pre>
 *
 * <p>The ratio needs no noise figure, but takes whatever is unexplained for noise. The fall needs
 * the noise, and is not misled by other sources. Each subclass gives the two for one state of
 * knowledge about the noise. The first source need not pass the model error. Immutable.
 */
abstract class SourceTest {
  /**
   * What a test depends on, beside the noise.
   *
   * @param energy of the input
   * @param fewestSources that may be reported, whatever the test says
   */
  record Terms(Thresholds thresholds, Assumptions assumed, double energy, int fewestSources) {}

  final Terms terms;
  final Thresholds thresholds;

  /** The noise variance of one entry, as far as it is known. */
  final double noise;

  final double modelErrorEnergy;

  SourceTest(Terms terms, double noise) {
    this.terms = terms;
    this.noise = noise;
    thresholds = terms.thresholds();
    modelErrorEnergy = terms.assumed().modelError() * terms.energy();
  }

  /** How many times smaller the k-th source must make the misfit. */
  abstract double ratio(int k);

  /** By how much the k-th source must lower the misfit. */
  double fall(int k) {
    return noise * thresholds.fall(k);
  }

  /** What the k-th source must explain beyond all that, where it leaves this misfit. */
  double margin(int k, double misfit) {
    return 0;
  }

  /** The noise variance to report with, where a fit has estimated this one. */
  double noiseOr(double estimated) {
    return noise;
  }

  /** Whether a misfit with this many samples left in it may hold a further source. */
  boolean mayHoldASource(double misfit, double freedom) {
    return exceedsNoise(misfit, freedom);
  }

  /** Whether a fit that has no room for another source still leaves one unexplained. */
  boolean leavesASource(AngleFit fit) {
    return fit.misfit()
        > noise * Gamma.quantile(fit.freedom(fit.count()), CROWDED_DEVIATIONS)
            + modelErrorEnergy
            + fit.ridgeMisfit();
  }

  /** The power under which one of this many atoms is dropped without a refit. */
  double negligiblePower(double misfit, int count) {
    return misfit * NEGLIGIBLE_SHARE * logThreshold(misfit, count);
  }

  /** Whether the last of this many atoms may pass, if its first step lowers the misfit thus. */
  boolean mayPass(double before, double after, int count) {
    return StrictMath.log(before / after)
        >= Math.min(LEAST_PREDICTED_SHARE * logThreshold(after, count), SUFFICIENT_LOG_FALL);
  }

  /** During the search, a fit takes no step that predicts a smaller fall than this. */
  double fitTolerance() {
    return 0;
  }

  /** A looser test, if the fit shows a crowd of faint sources. */
  Optional<SourceTest> loosenedFor(AngleFit fit) {
    return Optional.empty();
  }

  /**
   * A stricter test, if a finished fit shows that the array is worse than stated. It can only
   * compare a model with smaller ones.
   */
  Optional<SourceTest> tightenedFor(double misfit, int count) {
    return Optional.empty();
  }

  /** The test with the ratio asked of every source, if this one asks it of none. */
  Optional<SourceTest> withRatio() {
    return Optional.empty();
  }

  final int fewestSources() {
    return terms.fewestSources();
  }

  /** The misfit at which a model of another count is as good as this one. */
  final double equivalent(double misfit, int count, int otherCount) {
    double other = misfit;
    for (int k = count; k > otherCount; k--) {
      other = Math.max(ratio(k) * other, other + fall(k)) + allowance(k) + margin(k, other);
    }
    for (int k = count + 1; k <= otherCount; k++) {
      other = Math.min((other - allowance(k)) / ratio(k), other - allowance(k) - fall(k));
    }
    return other;
  }

  /** The least that a second source must explain, however far the test is loosened. */
  final double lowestThreshold() {
    return noise * thresholds.looseFall() + modelErrorEnergy;
  }

  /** What the model error asks of the sources that a larger model has beyond a smaller one. */
  final double allowance(int count, int largerCount) {
    return modelErrorEnergy * Math.max(largerCount - Math.max(count, 1), 0);
  }

  /** Whether a misfit with this many samples left in it is clearly over noise and model error. */
  final boolean exceedsNoise(double misfit, double freedom) {
    return misfit > mostNoiseEnergy(freedom) + modelErrorEnergy;
  }

  /** The energy that this many samples of the noise seldom pass. */
  final double mostNoiseEnergy(double freedom) {
    return noise * Gamma.quantile(freedom, terms.assumed().crowdDeviations());
  }

  /** The fall in ln(misfit) that the last of this many sources must have given. */
  private double logThreshold(double misfit, int count) {
    return StrictMath.log(equivalent(misfit, count, count - 1) / misfit);
  }

  private double allowance(int k) {
    return k > 1 ? modelErrorEnergy : 0;
  }
}
