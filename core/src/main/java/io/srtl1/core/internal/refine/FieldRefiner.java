package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Tuning.ALIAS_NOISE_MARGIN;
import static io.srtl1.core.internal.refine.Tuning.INDEPENDENT_ERRORS;
import static io.srtl1.core.internal.refine.Tuning.LEAST_ALIAS_MARGIN;

import io.srtl1.core.Direction;
import io.srtl1.core.internal.array.Aliases.Alias;
import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.sparse.Solution;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The field profile's refinement. It uses a given noise, allows for model error, and lists a
 * source's aliases.
 */
public final class FieldRefiner extends Refiner {
  private final FieldSearch fieldSearch;

  /** For inputs of up to this many columns. */
  public FieldRefiner(RefinementTables tables, Assumptions assumed, int mostColumns) {
    this(tables, assumed, mostColumns, new FieldSearch(tables, mostColumns));
  }

  private FieldRefiner(
      RefinementTables tables, Assumptions assumed, int mostColumns, FieldSearch search) {
    super(tables, assumed, mostColumns, search);
    fieldSearch = search;
  }

  /** Against a known noise, one look at the beamformer shows that no source could pass. */
  @Override
  public boolean isEmpty(SolverInput observed) {
    if (observed.noiseVariance().isEmpty() || observed.holdsSource()) {
      return false;
    }
    SourceTest test = test(observed);
    double freedom = (double) observed.pooling().looks() * observed.elements();
    if (test.exceedsNoise(observed.energy(), freedom)) {
      return false;
    }
    fieldSearch.start(observed, 1);
    return fieldSearch.strongestWave() < test.equivalent(0, 1, 0);
  }

  /** With no noise figure, a single snapshot is taken to hold a source, as a beamformer does. */
  @Override
  SourceTest test(SolverInput observed) {
    OptionalDouble noise = observed.noiseVariance();
    boolean holdsSource = observed.holdsSource() || (noise.isEmpty() && !observed.isPooled());
    SourceTest.Terms terms = terms(observed, holdsSource ? 1 : 0);
    if (noise.isEmpty()) {
      return new UnknownNoise(terms);
    }
    return observed.pooling().measuredNoise()
        ? new PooledNoise(terms, noise.getAsDouble(), observed.columns().size())
        : new KnownNoise(terms, noise.getAsDouble(), observed.holdsSource());
  }

  /** Of a source and its aliases, the direction nearest to broadside is reported. */
  @Override
  AngleFit search(SolverInput observed, Solution solution, SourceTest test) {
    AngleFit fit = super.search(observed, solution, test);
    boolean moved = false;
    for (int k = 0; tables.aliases().exist() && k < fit.count(); k++) {
      Alias here = new Alias(fit.angleDeg(k, 0), fit.angleDeg(k, 1), 1);
      Alias nearest = possibleAliases(fit, k, test).findFirst().orElse(here);
      if (nearest.broadsideCosine() > here.broadsideCosine()) {
        fit.move(k, nearest.azimuthDeg(), nearest.elevationDeg());
        moved = true;
      }
    }
    if (moved) {
      fit.evaluate();
      fit.settle();
    }
    return fit;
  }

  /**
   * The white noise that would move a source as far as the noise and the model error do together.
   * Where the residual shows more error than was stated, that counts.
   */
  @Override
  double angleNoise(AngleFit fit, int k, SourceTest test) {
    int elements = tables.dictionary().elements();
    double energy = test.terms.energy();
    double noise = test.noiseOr(fit.noiseVariance());
    double shown = (fit.noiseVariance() - noise) * fit.freedom(0) / energy;
    double own = Math.min(fit.projection().power(k), energy);
    double spread = own / Math.min(elements, INDEPENDENT_ERRORS) + (energy - own) / fit.freedom(0);
    return noise + Math.max(test.terms.assumed().modelError(), shown) * spread;
  }

  @Override
  List<Direction> aliases(AngleFit fit, int k, SourceTest test) {
    return tables.aliases().exist()
        ? possibleAliases(fit, k, test).map(this::direction).toList()
        : List.of();
  }

  /** Those of a source's aliases that the noise and the model error do not rule out. */
  private Stream<Alias> possibleAliases(AngleFit fit, int k, SourceTest test) {
    double margin =
        Math.max(test.terms.assumed().modelError(), LEAST_ALIAS_MARGIN)
            + ALIAS_NOISE_MARGIN * test.noiseOr(fit.noiseVariance()) / fit.projection().power(k);
    return tables.aliases().of(fit.angleDeg(k, 0), fit.angleDeg(k, 1)).stream()
        .filter(alias -> 1 - alias.likeness() <= margin);
  }

  private Direction direction(Alias alias) {
    boolean raised = tables.dictionary().axes() > 1;
    return new Direction(
        alias.azimuthDeg(),
        raised ? OptionalDouble.of(alias.elevationDeg()) : OptionalDouble.empty());
  }
}
