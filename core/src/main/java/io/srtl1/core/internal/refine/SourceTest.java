package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.detect.Gamma;
import io.srtl1.core.internal.detect.SolverInput;

/**
 * What each source must earn in one observation. With m the misfit, the k-th earns its place if
 *
 * <pre>m(k - 1) &gt; max(ratio(k) m(k), m(k) + fall(k) noise) + model error * energy</pre>
 *
 * <p>The ratio needs no noise figure, but takes whatever is unexplained for noise. The fall needs
 * the noise, and is not misled by other sources. The first source owes nothing to the model error.
 */
final class SourceTest {
  /** This many sources are no sign of a crowd, however faint they are. */
  private static final int FEW = 3;

  /** A source is faint if it earns under this many times its threshold. */
  private static final double FAINT = 3;

  /** Several sources under this many times their threshold suggest more that are below it. */
  private static final double WEAK = 6;

  /** A scene is crowded if its misfit passes the noise's by this many deviations. */
  private static final double CROWDED_DEVIATIONS = 3;

  /** An array that is worse than stated is still taken to get no more than this share wrong. */
  private static final double WORST_MODEL_ERROR = 0.1;

  private final Thresholds thresholds;
  private final double noise;
  private final double modelError;
  private final double deviations;
  private final int least;

  /** How many sources face the known noise alone. Later ones also face the ratio. */
  private final int byNoiseAlone;

  private final double worstModelError;

  /** A snapshot that was chosen for its energy may owe that to noise, so it shows no crowd. */
  private final boolean chosen;

  private boolean loose;
  private boolean wary;

  SourceTest(Thresholds thresholds, SolverInput observed, Assumptions assumed) {
    this.thresholds = thresholds;
    boolean known =
        observed.noiseVariance().isPresent() && (assumed.field() || observed.isPooled());
    boolean given = known && observed.pooling().noiseSamples() == 0;
    noise = known ? observed.noiseVariance().getAsDouble() : 0;
    modelError = assumed.modelError() * observed.energy();
    worstModelError = WORST_MODEL_ERROR * observed.energy();
    deviations = assumed.crowdDeviations();
    chosen = observed.holdsSource();
    least = assumed.field() && (observed.holdsSource() || (!known && !observed.isPooled())) ? 1 : 0;
    byNoiseAlone =
        !known
            ? 0
            : given && assumed.field() ? Integer.MAX_VALUE : given ? 1 : observed.columns().size();
  }

  private SourceTest(SourceTest other) {
    thresholds = other.thresholds;
    noise = other.noise;
    modelError = other.modelError;
    worstModelError = other.worstModelError;
    deviations = other.deviations;
    chosen = other.chosen;
    least = other.least;
    byNoiseAlone = 0;
  }

  /** The same test, with the ratio asked of every source. */
  SourceTest byRatio() {
    return new SourceTest(this);
  }

  /** Whether the noise was given, so that it alone judges every source. */
  boolean trustsNoise() {
    return byNoiseAlone == Integer.MAX_VALUE;
  }

  /** The fewest sources that may be given. */
  int least() {
    return least;
  }

  boolean knowsNoise() {
    return byNoiseAlone > 0;
  }

  /** The known noise variance of an entry, or 0. */
  double noise() {
    return noise;
  }

  /** The misfit at which a model of another count is as good as this one. */
  double equivalent(double misfit, int count, int otherCount) {
    double other = misfit;
    for (int k = count; k > otherCount; k--) {
      other = Math.max(ratio(k) * other, other + fall(k)) + allowance(k) + doubt(k, other);
    }
    for (int k = count + 1; k <= otherCount; k++) {
      other = Math.min((other - allowance(k)) / ratio(k), other - allowance(k) - fall(k));
    }
    return other;
  }

  /** By how much the last of this many sources must have lowered the misfit to this one. */
  double due(double misfit, int count) {
    return equivalent(misfit, count, count - 1) - misfit;
  }

  /** The same as a fall in the logarithm of the misfit. */
  double threshold(double misfit, int count) {
    return StrictMath.log(equivalent(misfit, count, count - 1) / misfit);
  }

  /** The least that a second source must earn against a known noise, however loose the test. */
  double leastDue() {
    return noise * thresholds.looseFall() + modelError;
  }

  /** What the model error asks of the sources that a larger model has beyond a smaller one. */
  double allowance(int count, int largerCount) {
    return modelError * Math.max(largerCount - Math.max(count, 1), 0);
  }

  /**
   * Whether a misfit with this many samples left in it is clearly more than noise and model error.
   */
  boolean exceedsNoise(double misfit, double freedom) {
    return misfit > noise * Gamma.quantile(freedom, deviations) + modelError;
  }

  /**
   * Lowers the known noise's threshold if the fit shows a crowd of faint sources, where a strict
   * test would lose more real ones than it spares ghosts. Returns whether it did.
   */
  boolean loosenFor(AngleFit fit) {
    if (!trustsNoise() || chosen) {
      return false;
    }
    double faintEnergy = fit.misfit();
    int faint = 0;
    int weak = 0;
    for (int k = 0; k < fit.count(); k++) {
      double worth = fit.uncertainty().lossAtFixedAngles(k);
      if (worth < WEAK * fall(1) && stronger(fit, worth) >= FEW) {
        weak++;
        if (worth < FAINT * fall(1)) {
          faintEnergy += worth;
          faint++;
        }
      }
    }
    // Beside many strong sources, one faint one is no crowd.
    int strong = fit.count() - faint;
    double excused = strong > FEW ? FAINT * fall(1) : 0;
    loose = weak >= FEW || exceedsNoise(faintEnergy - excused, fit.freedom(strong));
    return loose;
  }

  /**
   * If a finished fit leaves more than the noise and the stated model error would, the array is
   * worse than stated. From then on, sources must also stand out from that surplus. Returns whether
   * they must; the test can then only compare a model with smaller ones.
   */
  boolean becomeWaryOf(AngleFit fit) {
    wary =
        trustsNoise()
            && modelError > 0
            && fit.count() > 1
            && surplus(fit.count(), fit.misfit()) > 0;
    return wary;
  }

  /** Whether a fit that has no room for another source still leaves one unexplained. */
  boolean leavesASource(AngleFit fit) {
    return fit.misfit()
            > noise * Gamma.quantile(fit.freedom(fit.count()), CROWDED_DEVIATIONS)
                + modelError
                + fit.ridgeMisfit()
        && (knowsNoise() || fit.count() > 1);
  }

  private static int stronger(AngleFit fit, double worth) {
    int count = 0;
    for (int j = 0; j < fit.count(); j++) {
      count += fit.uncertainty().lossAtFixedAngles(j) > worth ? 1 : 0;
    }
    return count;
  }

  private double ratio(int k) {
    return k <= byNoiseAlone ? 1 : thresholds.ratio(k);
  }

  private double fall(int k) {
    return noise
        * (loose ? Math.min(thresholds.looseFall(), thresholds.fall(k)) : thresholds.fall(k));
  }

  private double doubt(int k, double misfit) {
    return wary && k > 1
        ? Math.min((thresholds.ratio(k) - 1) * Math.max(surplus(k, misfit), 0), worstModelError)
        : 0;
  }

  private double surplus(int k, double misfit) {
    double freedom = thresholds.freedom(k);
    return misfit
        - noise * Gamma.quantile(freedom, deviations)
        - modelError * freedom / thresholds.freedom(0);
  }

  private double allowance(int k) {
    return k > 1 ? modelError : 0;
  }
}
