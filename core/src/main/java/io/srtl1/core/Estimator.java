package io.srtl1.core;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.core.internal.detect.FitCheck;
import io.srtl1.core.internal.detect.PeakExtractor;
import io.srtl1.core.internal.detect.SourceExtractor;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.refine.Refiner;
import io.srtl1.core.internal.sparse.DcaSolver;
import io.srtl1.core.internal.sparse.Factorisation;
import io.srtl1.core.internal.sparse.FastSolver;
import io.srtl1.core.internal.sparse.PackedDictionary;
import io.srtl1.core.internal.sparse.SblSolver;
import io.srtl1.core.internal.sparse.SparseSolver;
import java.util.function.Supplier;

/** All that is computed once for an array and its settings. Immutable, and shared by threads. */
public final class Estimator {
  private final AntennaArray array;
  private final Settings settings;
  private final Dictionary dictionary;
  private final Supplier<SparseSolver> sparseSolvers;
  private final Supplier<? extends SourceExtractor> extractors;
  private final FitCheck fitCheck;

  private Estimator(AntennaArray array, Settings settings) {
    this.array = array;
    this.settings = settings;
    dictionary = new Dictionary(array);
    ResolvedSettings resolved = new ResolvedSettings(settings, dictionary.elements());
    Factorisation factors = new Factorisation(dictionary);
    PackedDictionary packed = new PackedDictionary(factors);
    sparseSolvers = sparseSolvers(resolved, factors, packed);
    extractors =
        resolved.isRefined()
            ? Refiner.prepare(array, dictionary, packed, resolved.falseAlarm())
            : () -> new PeakExtractor(dictionary);
    fitCheck = new FitCheck(dictionary.elements(), settings.get(Parameter.NOISE_FLOOR));
  }

  /** Does the set-up, which costs far more than a snapshot does. */
  public static Estimator of(AntennaArray array, Settings settings) {
    return new Estimator(array, settings);
  }

  /** Whether this JVM runs the SIMD kernels or the scalar ones, and why, in words for a log. */
  public static String kernel() {
    return Kernels.describeBest();
  }

  public AntennaArray array() {
    return array;
  }

  public Settings settings() {
    return settings;
  }

  /** A solver with its own scratch space, for one thread. */
  public Solver newSolver() {
    boolean scales = settings.profile() != Profile.PAPER;
    return new Solver(dictionary, scales, sparseSolvers.get(), extractors.get(), fitCheck);
  }

  private Supplier<SparseSolver> sparseSolvers(
      ResolvedSettings resolved, Factorisation factors, PackedDictionary packed) {
    if (settings.method() == Method.SBL) {
      return () -> new SblSolver(dictionary, resolved.iterations(), !resolved.isPaper());
    }
    return resolved.isFast()
        ? () -> new FastSolver(packed, resolved.admm())
        : DcaSolver.prepare(factors, resolved.admm());
  }
}
