package io.srtl1.core;

import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.array.Aliases;
import io.srtl1.core.internal.detect.FitCheck;
import io.srtl1.core.internal.detect.PeakExtractor;
import io.srtl1.core.internal.detect.SourceExtractor;
import io.srtl1.core.internal.refine.Assumptions;
import io.srtl1.core.internal.refine.FieldRefiner;
import io.srtl1.core.internal.refine.RefinementTables;
import io.srtl1.core.internal.refine.Refiner;
import io.srtl1.core.internal.sparse.DcaSolver;
import io.srtl1.core.internal.sparse.Factorisation;
import io.srtl1.core.internal.sparse.FastSolver;
import io.srtl1.core.internal.sparse.PackedDictionary;
import io.srtl1.core.internal.sparse.RowSparseSolver;
import io.srtl1.core.internal.sparse.SblSolver;
import io.srtl1.core.internal.sparse.SparseSolver;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The dictionary, its factors and the tables that all solvers of an array share. Immutable. */
final class Setup {
  private final AntennaArray array;
  private final ResolvedSettings resolved;
  private final Dictionary dictionary;
  private final PackedDictionary packed;
  private final Aliases aliases;
  private final Supplier<SparseSolver> sparseSolvers;
  private final @Nullable RefinementTables tables;
  private final Assumptions assumed;
  private final FitCheck fitCheck;

  Setup(AntennaArray array, Settings settings) {
    this.array = array;
    dictionary = Dictionary.ofEveryDirection(array);
    resolved = new ResolvedSettings(settings, dictionary.elements());
    Factorisation factors = new Factorisation(dictionary);
    packed = new PackedDictionary(factors);
    sparseSolvers = sparseSolvers(factors);
    Steering steering =
        new Steering(array, dictionary.axes() == 1 ? dictionary : new Dictionary(array));
    aliases = new Aliases(dictionary, steering);
    tables =
        resolved.isRefined()
            ? new RefinementTables(array, dictionary, packed, steering, aliases)
            : null;
    double modelError =
        StrictMath.pow(10, resolved.modelErrorDb(array).orElse(Double.NEGATIVE_INFINITY) / 10);
    assumed = new Assumptions(resolved.falseAlarm(), modelError);
    fitCheck = new FitCheck(dictionary.elements(), modelError);
  }

  AntennaArray array() {
    return array;
  }

  Aliases aliases() {
    return aliases;
  }

  ResolvedSettings resolved() {
    return resolved;
  }

  Dictionary dictionary() {
    return dictionary;
  }

  FitCheck fitCheck() {
    return fitCheck;
  }

  SparseSolver newSparseSolver() {
    return sparseSolvers.get();
  }

  RowSparseSolver newRowSparseSolver() {
    return new RowSparseSolver(packed, resolved.admm());
  }

  SourceExtractor newExtractor(int mostColumns) {
    if (tables == null) {
      return new PeakExtractor(dictionary);
    }
    return resolved.isField()
        ? new FieldRefiner(tables, assumed, mostColumns)
        : new Refiner(tables, assumed, mostColumns);
  }

  private Supplier<SparseSolver> sparseSolvers(Factorisation factors) {
    if (resolved.settings().method() == Method.SBL) {
      return () -> new SblSolver(dictionary, resolved.iterations(), !resolved.isPaper());
    }
    return resolved.isFast()
        ? () -> new FastSolver(packed, resolved.admm())
        : DcaSolver.prepare(factors, resolved.admm());
  }
}
