package io.srtl1.core.internal.refine;

import io.srtl1.core.Detection;
import io.srtl1.core.Direction;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.array.Aliases.Alias;
import io.srtl1.core.internal.detect.Noise;
import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.detect.SourceExtractor;
import io.srtl1.core.internal.detect.SourceFit;
import io.srtl1.core.internal.detect.Wave;
import io.srtl1.core.internal.sparse.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Takes the sparse solver's peaks off the grid, and reports the sources that earn their place. */
public final class Refiner implements SourceExtractor {
  /** A wave's model error is smooth, so it averages out over no more elements than this. */
  private static final int INDEPENDENT_ERRORS = 8;

  /** An alias may explain this many noise variances less than its source, and still be meant. */
  private static final double ALIAS_DOUBT = 4;

  private static final double LEAST_ALIAS_DOUBT = 1e-3;
  private static final int SHAPES_KEPT = 64;

  private final RefinementTables tables;
  private final Assumptions assumed;
  private final ModelSearch search;
  private final ComplexVector[] amplitudes;
  private final Map<Thresholds.Shape, Thresholds> thresholds = new HashMap<>();

  /** For observations of up to this many columns. */
  public Refiner(RefinementTables tables, Assumptions assumed, int mostColumns) {
    this.tables = tables;
    this.assumed = assumed;
    search = new ModelSearch(tables, assumed.field(), mostColumns);
    amplitudes = new ComplexVector[mostColumns];
    Arrays.setAll(amplitudes, l -> new ComplexVector(tables.capacity(mostColumns)));
  }

  /** Against a known noise, one look at the beamformer shows that no source could pay. */
  @Override
  public boolean isEmpty(SolverInput observed) {
    if (!assumed.field() || observed.noiseVariance().isEmpty() || observed.holdsSource()) {
      return false;
    }
    SourceTest test = test(observed);
    double freedom = (double) observed.pooling().looks() * observed.elements();
    if (test.exceedsNoise(observed.energy(), freedom)) {
      return false;
    }
    search.start(observed, 1);
    return search.strongestWave() < test.equivalent(0, 1, 0);
  }

  /** Runs the search alone, whose loops allocate nothing. */
  public int countSources(SolverInput observed, Solution solution) {
    return search(observed, solution, test(observed)).count();
  }

  @Override
  public SourceFit extract(SolverInput observed, Solution solution) {
    SourceTest test = test(observed);
    AngleFit fit = search(observed, solution, test);
    boolean listsAliases = assumed.field() && tables.aliases().exist();
    if (listsAliases) {
      moveToBroadside(fit, test);
    }
    fit.finish(amplitudes);
    double noise =
        test.noise() > 0
            ? Math.max(test.noise(), Noise.FLOOR * observed.energy() / fit.freedom(0))
            : fit.noiseVariance();
    double noiseEnergy = noise * observed.pooling().snapshots() * observed.elements();
    List<Detection> detections = new ArrayList<>(fit.count());
    for (int k = 0; k < fit.count(); k++) {
      List<Direction> aliases =
          listsAliases ? aliases(fit, k, test).map(this::direction).toList() : List.of();
      detections.add(wave(fit, k, observed, test).detection(observed.unit(), noiseEnergy, aliases));
    }

    return new SourceFit(
        detections, fit.misfit(), fit.noiseVariance(), fit.isSettled(), search.isCrowded());
  }

  private AngleFit search(SolverInput observed, Solution solution, SourceTest test) {
    search.start(observed, capacity(observed));
    return search.run(solution, test);
  }

  private int capacity(SolverInput observed) {
    return tables.capacity(observed.columns().size());
  }

  private SourceTest test(SolverInput observed) {
    if (thresholds.size() > SHAPES_KEPT) {
      thresholds.clear();
    }
    var shape = new Thresholds.Shape(observed.pooling().looks(), observed.pooling().noiseSamples());
    Thresholds known = thresholds.get(shape);
    if (known == null) {
      known =
          new Thresholds(
              tables.noisePeaks(),
              tables.dictionary(),
              tables.capacity(shape.looks()),
              assumed.falseAlarm(),
              shape);
      thresholds.put(shape, known);
    }
    return new SourceTest(known, observed, assumed);
  }

  private Wave wave(AngleFit fit, int k, SolverInput observed, SourceTest test) {
    double noise =
        assumed.field()
            ? errorAsNoise(fit, k, observed, test)
            : Math.max(test.noise(), fit.noiseVariance());
    double[] angles = new double[tables.dictionary().axes()];
    double[] variances = new double[angles.length];
    for (int axis = 0; axis < angles.length; axis++) {
      angles[axis] = fit.angleDeg(k, axis);
      variances[axis] = noise * fit.uncertainty().angleVariance(k, axis);
    }
    double power = 0;
    for (int l = 0; l < observed.columns().size(); l++) {
      power += amplitudes[l].power(k) * observed.pooling().powerGains()[l];
    }
    double phase =
        StrictMath.atan2(amplitudes[0].im()[k], amplitudes[0].re()[k])
            - tables.steering().phase(angles[0], fit.angleDeg(k, 1));
    return new Wave(angles, variances, power, phase, tables.steering().gain(angles[0]));
  }

  /**
   * The white noise that would move a source as far as the noise and the model error do together.
   * Where the residual shows more error than was stated, that counts.
   */
  private double errorAsNoise(AngleFit fit, int k, SolverInput observed, SourceTest test) {
    int elements = observed.elements();
    double energy = observed.energy();
    double noise = test.knowsNoise() ? test.noise() : fit.noiseVariance();
    double shown = (fit.noiseVariance() - noise) * fit.freedom(0) / energy;
    double own = Math.min(fit.projection().power(k), energy);
    double spread = own / Math.min(elements, INDEPENDENT_ERRORS) + (energy - own) / fit.freedom(0);
    return noise + Math.max(assumed.modelError(), shown) * spread;
  }

  private void moveToBroadside(AngleFit fit, SourceTest test) {
    boolean moved = false;
    for (int k = 0; k < fit.count(); k++) {
      Alias here = new Alias(fit.angleDeg(k, 0), fit.angleDeg(k, 1), 1);
      Alias nearest = aliases(fit, k, test).findFirst().orElse(here);
      if (nearest.frontness() > here.frontness()) {
        fit.move(k, nearest.azimuthDeg(), nearest.elevationDeg());
        moved = true;
      }
    }
    if (moved) {
      fit.evaluate();
      fit.settle();
    }
  }

  /** Those of a source's aliases that the noise and the model error leave in doubt. */
  private Stream<Alias> aliases(AngleFit fit, int k, SourceTest test) {
    double noise = test.knowsNoise() ? test.noise() : fit.noiseVariance();
    double doubt =
        Math.max(assumed.modelError(), LEAST_ALIAS_DOUBT)
            + ALIAS_DOUBT * noise / fit.projection().power(k);
    return tables.aliases().of(fit.angleDeg(k, 0), fit.angleDeg(k, 1)).stream()
        .filter(alias -> 1 - alias.likeness() <= doubt);
  }

  private Direction direction(Alias alias) {
    boolean raised = tables.dictionary().axes() > 1;
    return new Direction(
        alias.azimuthDeg(),
        raised ? OptionalDouble.of(alias.elevationDeg()) : OptionalDouble.empty());
  }
}
