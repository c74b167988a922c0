package io.srtl1.core;

import io.srtl1.core.internal.array.Aliases;
import io.srtl1.core.internal.kernel.Kernels;
import java.util.List;

/** All that is computed once for an array and its settings. Immutable, and shared by threads. */
public final class Estimator {
  private final Setup setup;

  private Estimator(Setup setup) {
    this.setup = setup;
  }

  /** Does the set-up, which costs far more than a snapshot does. */
  public static Estimator of(AntennaArray array, Settings settings) {
    return new Estimator(new Setup(array, settings));
  }

  /** Whether this JVM runs the SIMD kernels or the scalar ones, and why, in words for a log. */
  public static String kernel() {
    return Kernels.describeBest();
  }

  public AntennaArray array() {
    return setup.array();
  }

  public Settings settings() {
    return setup.resolved().settings();
  }

  /** What a user should know about the array, such as that it has grating lobes, as sentences. */
  public List<String> warnings() {
    Aliases aliases = setup.aliases();
    return aliases.needWarning() ? List.of(aliases.warning(array().name())) : List.of();
  }

  /** A solver with its own scratch space, for one thread. */
  public Solver newSolver() {
    return new Solver(setup);
  }
}
