package io.srtl1.cli.internal.option;

import io.srtl1.core.Method;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The solver's flags, shared by every command that solves. */
public final class SolverOptions {
  private final Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "paper, grid or refined (the default).")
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
  void falseAlarm(double value) {
    parameters.put(Parameter.FALSE_ALARM, value);
  }

  @Option(
      names = "--noise-floor",
      paramLabel = "VARIANCE",
      description = "The receiver's noise per element, if known. It sharpens the poor-fit test.")
  void noiseFloor(double value) {
    parameters.put(Parameter.NOISE_FLOOR, value);
  }

  @Option(names = "--kappa", paramLabel = "X", description = "Weight of the penalty.")
  void kappa(double value) {
    parameters.put(Parameter.KAPPA, value);
  }

  @Option(names = "--alpha", paramLabel = "X", description = "Shape of the TL1 penalty.")
  void alpha(double value) {
    parameters.put(Parameter.ALPHA, value);
  }

  @Option(names = "--gamma", paramLabel = "X", description = "Knee of the MCP penalty.")
  void gamma(double value) {
    parameters.put(Parameter.GAMMA, value);
  }

  @Option(names = "--rho1", paramLabel = "X", description = "ADMM weight of z1 = D x.")
  void rho1(double value) {
    parameters.put(Parameter.RHO1, value);
  }

  @Option(names = "--rho2", paramLabel = "X", description = "ADMM weight of z2 = x.")
  void rho2(double value) {
    parameters.put(Parameter.RHO2, value);
  }

  @Option(names = "--iterations", paramLabel = "N", description = "Most iterations in all.")
  void iterations(int value) {
    parameters.put(Parameter.ITERATIONS, (double) value);
  }

  @Option(
      names = "--inner-iterations",
      paramLabel = "N",
      description = "ADMM iterations per DCA step, on the paper's schedule.")
  void innerIterations(int value) {
    parameters.put(Parameter.INNER_ITERATIONS, (double) value);
  }

  public Settings settings() {
    return over(Settings.defaults());
  }

  /** The given settings, changed by the flags that were used. */
  public Settings over(Settings base) {
    Settings settings = profile == null ? base : base.with(Profile.parse(profile));
    settings = method == null ? settings : settings.with(Method.parse(method));
    for (Map.Entry<Parameter, Double> flag : parameters.entrySet()) {
      settings = settings.with(flag.getKey(), flag.getValue());
    }
    return settings;
  }
}
