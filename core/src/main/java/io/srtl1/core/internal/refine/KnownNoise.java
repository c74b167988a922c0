package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Tuning.FAINT_RATIO;
import static io.srtl1.core.internal.refine.Tuning.FEW_SOURCES;
import static io.srtl1.core.internal.refine.Tuning.LEAST_PREDICTED_SHARE_IN_KNOWN_NOISE;
import static io.srtl1.core.internal.refine.Tuning.TOLERANCE_SHARE;
import static io.srtl1.core.internal.refine.Tuning.WEAK_RATIO;
import static io.srtl1.core.internal.refine.Tuning.WORST_MODEL_ERROR;

import java.util.Optional;

/**
 * The field profile's test where the noise variance s is given. The k-th source is kept if
 *
 * <pre>m(k - 1) - m(k) &gt; u(k) s + e E</pre>
 *
 * <p>Since s is known, a fit also shows when the scene or the array is not as the test assumes.
 */
final class KnownNoise extends SourceTest {
  /** A snapshot that was chosen for its energy may owe that to noise, so it shows no crowd. */
  private final boolean chosenForEnergy;

  private final boolean amongFaint;
  private final boolean worseThanStated;

  KnownNoise(Terms terms, double noise, boolean chosenForEnergy) {
    super(terms, noise);
    this.chosenForEnergy = chosenForEnergy;
    amongFaint = false;
    worseThanStated = false;
  }

  private KnownNoise(KnownNoise other, boolean amongFaint, boolean worseThanStated) {
    super(other.terms, other.noise);
    chosenForEnergy = other.chosenForEnergy;
    this.amongFaint = amongFaint;
    this.worseThanStated = worseThanStated;
  }

  @Override
  double ratio(int k) {
    return 1;
  }

  @Override
  double fall(int k) {
    double strict = thresholds.fall(k);
    return noise * (amongFaint ? Math.min(thresholds.looseFall(), strict) : strict);
  }

  /** On an array that is worse than stated, the ratio test applies to the surplus. */
  @Override
  double margin(int k, double misfit) {
    if (!worseThanStated || k == 1) {
      return 0;
    }
    double byRatio = (thresholds.ratio(k) - 1) * Math.max(surplus(misfit, k), 0);
    return Math.min(byRatio, WORST_MODEL_ERROR * terms.energy());
  }

  @Override
  double negligiblePower(double misfit, int count) {
    return threshold(misfit, count);
  }

  @Override
  boolean mayPass(double before, double after, int count) {
    return before - after >= LEAST_PREDICTED_SHARE_IN_KNOWN_NOISE * threshold(after, count);
  }

  @Override
  double fitTolerance() {
    return TOLERANCE_SHARE * modelErrorEnergy;
  }

  /** Among faint sources, a strict test would lose more real ones than it spares ghosts. */
  @Override
  Optional<SourceTest> loosenedFor(AngleFit fit) {
    return !chosenForEnergy && showsFaintCrowd(fit)
        ? Optional.of(new KnownNoise(this, true, worseThanStated))
        : Optional.empty();
  }

  @Override
  Optional<SourceTest> tightenedFor(double misfit, int count) {
    return modelErrorEnergy > 0 && count > 1 && surplus(misfit, count) > 0
        ? Optional.of(new KnownNoise(this, amongFaint, true))
        : Optional.empty();
  }

  @Override
  Optional<SourceTest> withRatio() {
    return Optional.of(new UnknownNoise(terms, noise));
  }

  /** By how much the last of this many sources must have lowered the misfit to this one. */
  private double threshold(double misfit, int count) {
    return equivalent(misfit, count, count - 1) - misfit;
  }

  /** What a fit leaves beyond the noise and the stated model error. */
  private double surplus(double misfit, int count) {
    double freedom = thresholds.freedom(count);
    return misfit - mostNoiseEnergy(freedom) - modelErrorEnergy * freedom / thresholds.freedom(0);
  }

  private boolean showsFaintCrowd(AngleFit fit) {
    double faintEnergy = fit.misfit();
    int faint = 0;
    int weak = 0;
    for (int k = 0; k < fit.count(); k++) {
      double explained = fit.uncertainty().lossAtFixedAngles(k);
      if (explained < WEAK_RATIO * fall(1) && countStronger(fit, explained) >= FEW_SOURCES) {
        weak++;
        if (explained < FAINT_RATIO * fall(1)) {
          faintEnergy += explained;
          faint++;
        }
      }
    }
    // Beside many strong sources, one faint one is no crowd.
    int strong = fit.count() - faint;
    double oneFaint = strong > FEW_SOURCES ? FAINT_RATIO * fall(1) : 0;
    return weak >= FEW_SOURCES || exceedsNoise(faintEnergy - oneFaint, fit.freedom(strong));
  }

  private static int countStronger(AngleFit fit, double explained) {
    int count = 0;
    for (int j = 0; j < fit.count(); j++) {
      count += fit.uncertainty().lossAtFixedAngles(j) > explained ? 1 : 0;
    }
    return count;
  }
}
