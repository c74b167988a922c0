package io.srtl1.cli.internal.option;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Method;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The solver's flags, shared by every command that solves. */
public final class SolverOptions {
  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description =
          "paper, grid, refined (the default), or field for real hardware (the default for a radar's cells).")
  private @Nullable String profile;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "sr-tl1 (the default), sr-lasso, lasso, tl1, l1l2, mcp or sbl.")
  private @Nullable String method;

  @Option(
      names = "--false-alarm",
      paramLabel = "P",
      description = "Share of noise-only snapshots that give any detection (default: 0.01).")
  private @Nullable Double falseAlarm;

  @Option(
      names = "--noise-floor",
      paramLabel = "VARIANCE",
      description =
          "The receiver's noise per element, if known. The field profile detects against it."
              + " A snapshot's own noiseVariance wins.")
  private @Nullable Double noiseFloor;

  @Option(
      names = "--model-error",
      paramLabel = "DB|none",
      description =
          "For field: the share of a wave's energy that the array model gets wrong (default: the"
              + " array's modelErrorDb, or what a radar's cells show, or else -20).")
  private @Nullable String modelError;

  @Option(names = "--min-snr", paramLabel = "DB", description = "Leave out weaker detections.")
  private @Nullable Double minSnr;

  @Option(
      names = "--max-azimuth",
      paramLabel = "DEGREES",
      description = "Leave out detections further to either side.")
  private @Nullable Double maxAzimuth;

  @Option(
      names = "--max-elevation",
      paramLabel = "DEGREES",
      description = "Leave out detections further up or down.")
  private @Nullable Double maxElevation;

  @Option(
      names = "--max-angle-std",
      paramLabel = "DEGREES",
      description = "Leave out detections with a less certain azimuth.")
  private @Nullable Double maxAngleStd;

  @Option(
      names = "--max-unexplained",
      paramLabel = "SHARE",
      description = "Leave out the detections of a snapshot that fits worse, from 0 to 1.")
  private @Nullable Double maxUnexplained;

  @Option(names = "--kappa", paramLabel = "X", description = "Weight of the penalty.")
  private @Nullable Double kappa;

  @Option(names = "--alpha", paramLabel = "X", description = "Shape of the TL1 penalty.")
  private @Nullable Double alpha;

  @Option(names = "--gamma", paramLabel = "X", description = "Knee of the MCP penalty.")
  private @Nullable Double gamma;

  @Option(names = "--rho1", paramLabel = "X", description = "ADMM weight of z1 = D x.")
  private @Nullable Double rho1;

  @Option(names = "--rho2", paramLabel = "X", description = "ADMM weight of z2 = x.")
  private @Nullable Double rho2;

  @Option(names = "--iterations", paramLabel = "N", description = "Most iterations in all.")
  private @Nullable Integer iterations;

  @Option(
      names = "--inner-iterations",
      paramLabel = "N",
      description = "ADMM iterations per DCA step, on the paper's schedule.")
  private @Nullable Integer innerIterations;

  public Settings settings() {
    return over(Settings.defaults());
  }

  /** A radar is real hardware, so its cells get the field profile unless a flag names another. */
  public Settings forCells() {
    return over(Settings.defaults().with(Profile.FIELD));
  }

  /** The given settings, changed by the flags that were used. */
  public Settings over(Settings base) {
    Settings settings = profile == null ? base : base.with(Profile.parse(profile));
    settings = method == null ? settings : settings.with(Method.parse(method));
    for (Parameter parameter : Parameter.values()) {
      Number value = flag(parameter);
      settings = value == null ? settings : settings.with(parameter, value.doubleValue());
    }
    return settings;
  }

  private static double modelErrorDb(String text) {
    try {
      return text.equalsIgnoreCase("none") ? Double.NEGATIVE_INFINITY : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "--model-error is in dB, such as -20, or none; not '" + text + "'.", e);
    }
  }

  private @Nullable Number flag(Parameter parameter) {
    return switch (parameter) {
      case FALSE_ALARM -> falseAlarm;
      case NOISE_FLOOR -> noiseFloor;
      case MODEL_ERROR -> modelError == null ? null : modelErrorDb(modelError);
      case MIN_SNR -> minSnr;
      case MAX_AZIMUTH -> maxAzimuth;
      case MAX_ELEVATION -> maxElevation;
      case MAX_ANGLE_STD -> maxAngleStd;
      case MAX_UNEXPLAINED -> maxUnexplained;
      case KAPPA -> kappa;
      case ALPHA -> alpha;
      case GAMMA -> gamma;
      case RHO1 -> rho1;
      case RHO2 -> rho2;
      case ITERATIONS -> iterations;
      case INNER_ITERATIONS -> innerIterations;
    };
  }
}
