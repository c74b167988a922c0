package io.srtl1.evaluation.internal;

import io.srtl1.core.Method;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ResolvedSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/**
 * One way of solving that a study measures.
 *
 * @param headline whether it stands for its method where the methods are compared
 */
public record StudyCase(String name, Settings settings, boolean headline) {
  /**
   * This project's profiles. A false-alarm share of 0.7 is what the paper's kappa amounts to. The
   * study's array model is exact, and field is told so.
   */
  static final List<StudyCase> PROFILES =
      List.of(
          new StudyCase("refined", Settings.defaults(), true),
          new StudyCase("refined 0.7", Settings.defaults().with(Parameter.FALSE_ALARM, 0.7), true),
          new StudyCase("grid", Settings.defaults().with(Profile.GRID), true),
          new StudyCase(
              "field",
              Settings.defaults()
                  .with(Profile.FIELD)
                  .with(Parameter.MODEL_ERROR, Double.NEGATIVE_INFINITY),
              true));

  /** A method as the paper runs it, at each kappa of its sweep. */
  static List<StudyCase> sweep(Method method, int elements) {
    double root =
        ResolvedSettings.noiseCorrelation(elements) / ResolvedSettings.noiseCorrelation(30);
    return switch (method) {
      case SR_TL1 -> sweep("SR-TL1", method, root, 0.2, 0.1, 0.15, 0.2, 0.25, 0.3);
      case SR_LASSO -> sweep("SR-LASSO", method, root, 0.3, 0.1, 0.2, 0.3, 0.4, 0.5);
      case LASSO -> sweep("LASSO", method, 1, 0.3, 0.1, 0.3, 0.6, 1, 1.5);
      case TL1 -> sweep("TL1", method, 1, 0.15, 0.05, 0.15, 0.25, 0.4, 0.7);
      case L1L2 -> sweep("L1-L2", method, 1, 0.3, 0.1, 0.3, 0.6, 1, 1.5);
      case MCP -> sweep("MCP", method, 1, 0.2, 0.1, 0.2, 0.4, 0.7, 1);
      case SBL -> List.of(new StudyCase("SBL", paper(method), true));
    };
  }

  private static List<StudyCase> sweep(
      String name, Method method, double scale, double usual, double... kappas) {
    return Arrays.stream(kappas)
        .mapToObj(
            kappa ->
                new StudyCase(
                    name,
                    paper(method).with(Parameter.KAPPA, twoDigits(scale * kappa)),
                    kappa == usual))
        .toList();
  }

  boolean knowsNoise() {
    return settings.profile() == Profile.FIELD;
  }

  public boolean isPapers() {
    return settings.profile() == Profile.PAPER;
  }

  private static Settings paper(Method method) {
    return Settings.defaults().with(Profile.PAPER).with(method);
  }

  private static double twoDigits(double value) {
    return new BigDecimal(value).round(new MathContext(2)).doubleValue();
  }
}
