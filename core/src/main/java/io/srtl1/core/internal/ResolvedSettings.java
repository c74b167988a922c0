package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Method;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.sparse.Admm;
import io.srtl1.core.internal.sparse.Admm.Loss;
import io.srtl1.core.internal.sparse.Penalty;
import java.util.OptionalDouble;

/** Settings with every default filled in for an array of M elements. All the defaults are here. */
public record ResolvedSettings(Settings settings, int elements) {
  private static final double PAPER_KAPPA = 0.2;

  /** What the field profile assumes when it is told no model error. */
  public static final int USUAL_MODEL_ERROR_DB = -20;

  /** Below this, beams are wide, and a small rho2 would join a close pair into one peak. */
  private static final int FEW_ELEMENTS = 16;

  private record Schedule(int iterations, double rho1, double rho2) {}

  public boolean isPaper() {
    return settings.profile() == Profile.PAPER;
  }

  /** The fast schedule exists for the square-root loss. Other methods keep the paper's. */
  public boolean isFast() {
    return !isPaper() && loss() == Loss.ROOT;
  }

  public boolean isRefined() {
    return settings.profile() == Profile.REFINED || isField();
  }

  public boolean isField() {
    return settings.profile() == Profile.FIELD;
  }

  /** Refuses settings that cannot solve a pooled block. */
  public void checkPooling() {
    if (!isRefined() || !isFast()) {
      throw new InvalidInputException(
          "Pooled snapshots need the refined or the field profile, with sr-tl1 or sr-lasso; not %s with %s."
              .formatted(settings.profile(), settings.method()));
    }
  }

  /** The setting, or else the array's figure, or else a usual one. Empty for an exact model. */
  public OptionalDouble modelErrorDb(AntennaArray array) {
    double db = get(Parameter.MODEL_ERROR, array.modelErrorDb().orElse(USUAL_MODEL_ERROR_DB));
    return isField() && Double.isFinite(db) ? OptionalDouble.of(db) : OptionalDouble.empty();
  }

  /** Whether the model error is only the usual one, so that a measured one may replace it. */
  public boolean guessesModelError(AntennaArray array) {
    return isField()
        && settings.get(Parameter.MODEL_ERROR).isEmpty()
        && array.modelErrorDb().isEmpty();
  }

  /** What the profile takes for granted about the array and the noise, as a sentence for a log. */
  public String assumptions() {
    if (!isField()) {
      return "The %s profile takes the array model as exact%s; for hardware, use the field profile."
          .formatted(
              settings.profile(),
              isRefined()
                  ? " and the noise as unknown"
                  : ", and reports every peak with no test against noise");
    }
    OptionalDouble db = settings.get(Parameter.MODEL_ERROR);
    OptionalDouble floor = settings.get(Parameter.NOISE_FLOOR);
    String model =
        db.isEmpty()
            ? "allows for each array's modelErrorDb, or a snapshot's measured one, or else "
                + USUAL_MODEL_ERROR_DB
                + " dB"
            : Double.isFinite(db.getAsDouble())
                ? "allows for a model error of " + db.getAsDouble() + " dB"
                : "takes the array model as exact";
    String noise =
        floor.isPresent()
            ? "is tested against a noise of " + floor.getAsDouble()
            : "is taken to hold at least one source";
    return "The field profile %s; a single snapshot with no noiseVariance %s."
        .formatted(model, noise);
  }

  public int iterations() {
    return (int) get(Parameter.ITERATIONS, schedule().iterations());
  }

  public double falseAlarm() {
    return get(Parameter.FALSE_ALARM, 0.01);
  }

  /** A generous guess at what a snapshot costs. Timing one would time the JVM's cold start. */
  public double roughSeconds(int gridPoints) {
    double rows = elements / 30.0;
    double each = settings.method() == Method.SBL ? 50e-6 * rows : 4e-6;
    return Math.max(iterations(), isFast() ? 50 : 1000) * each * rows * gridPoints / 256;
  }

  public Admm admm() {
    boolean root = loss() == Loss.ROOT;
    return new Admm(
        loss(),
        penalty(),
        root ? get(Parameter.RHO1, schedule().rho1()) : 1,
        get(Parameter.RHO2, root ? schedule().rho2() : 1),
        isPaper() && settings.method() == Method.SR_TL1 ? 1e-8 : 0,
        iterations(),
        (int) get(Parameter.INNER_ITERATIONS, 20),
        !isPaper());
  }

  /** A search drops a false peak more easily than it finds a missed one, so it wants more. */
  private Schedule schedule() {
    return switch (isFast() ? settings.profile() : Profile.PAPER) {
      case PAPER -> new Schedule(1000, 1, 10);
      case GRID -> new Schedule(32, 0.25, 1.4);
      case REFINED -> new Schedule(48, 0.8, 1.4);
      case FIELD ->
          elements < FEW_ELEMENTS ? new Schedule(16, 0.8, 1.4) : new Schedule(16, 1.2, 0.7);
    };
  }

  private Loss loss() {
    Method method = settings.method();
    return method == Method.SR_TL1 || method == Method.SR_LASSO ? Loss.ROOT : Loss.SQUARED;
  }

  private Penalty penalty() {
    double alpha = get(Parameter.ALPHA, 1);
    return switch (settings.method()) {
      case SR_TL1 -> new Penalty.Tl1(rootKappa(PAPER_KAPPA, 2 * alpha / (alpha + 1)), alpha);
      case SR_LASSO -> new Penalty.L1(rootKappa(0.3, 1));
      case LASSO -> new Penalty.L1(get(Parameter.KAPPA, 0.3));
      case TL1 -> new Penalty.Tl1(get(Parameter.KAPPA, 0.15), alpha);
      case L1L2 -> new Penalty.L1MinusL2(get(Parameter.KAPPA, 0.3));
      case MCP -> new Penalty.Mcp(get(Parameter.KAPPA, 0.2), get(Parameter.GAMMA, 0.5));
      case SBL -> throw new IllegalStateException("SBL has no penalty");
    };
  }

  /**
   * Under the square-root loss an atom enters when its normalised correlation passes the L1 weight.
   * Noise passes w with probability (1 - w^2)^(M - 1), which the paper's w = 0.4 and M = 30 make
   * 0.0064. This is the w that keeps that probability for any M.
   */
  public static double noiseCorrelation(int elements) {
    return Math.sqrt(1 - StrictMath.pow(0.0064, 1.0 / (elements - 1)));
  }

  /** The paper's kappa, moved to this M, and through the shape to this alpha. */
  private double rootKappa(double papers, double shape) {
    double moved = papers * shape * noiseCorrelation(elements) / (2 * PAPER_KAPPA);
    return get(Parameter.KAPPA, isPaper() ? papers : moved);
  }

  private double get(Parameter parameter, double otherwise) {
    return settings.get(parameter).orElse(otherwise);
  }
}
