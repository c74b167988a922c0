package io.srtl1.core.internal.refine;

import io.srtl1.core.Detection;
import io.srtl1.core.Direction;
import io.srtl1.core.internal.ComplexVector;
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

/**
 * Takes the sparse solver's peaks off the grid, and reports the sources that pass their test. This
 * is the refined profile, which takes the array model as exact.
 */
public class Refiner implements SourceExtractor {
  private static final int SHAPES_KEPT = 64;

  final RefinementTables tables;
  private final Assumptions assumed;
  private final ModelSearch search;
  private final ComplexVector[] amplitudes;
  private final Map<Thresholds.Shape, Thresholds> thresholds = new HashMap<>();

  /** For inputs of up to this many columns. */
  public Refiner(RefinementTables tables, Assumptions assumed, int mostColumns) {
    this(tables, assumed, mostColumns, new ModelSearch(tables, mostColumns));
  }

  Refiner(RefinementTables tables, Assumptions assumed, int mostColumns, ModelSearch search) {
    this.tables = tables;
    this.assumed = assumed;
    this.search = search;
    amplitudes = new ComplexVector[mostColumns];
    Arrays.setAll(amplitudes, l -> new ComplexVector(tables.capacity(mostColumns)));
  }

  /** Runs the search alone, whose loops allocate nothing. */
  public final int countSources(SolverInput observed, Solution solution) {
    return search(observed, solution, test(observed)).count();
  }

  @Override
  public final SourceFit extract(SolverInput observed, Solution solution) {
    SourceTest test = test(observed);
    AngleFit fit = search(observed, solution, test);
    fit.finish(amplitudes);
    double noise =
        test.noise > 0
            ? Math.max(test.noise, Noise.FLOOR * observed.energy() / fit.freedom(0))
            : fit.noiseVariance();
    double noiseEnergy = noise * observed.pooling().snapshots() * observed.elements();
    List<Detection> detections = new ArrayList<>(fit.count());
    for (int k = 0; k < fit.count(); k++) {
      Wave wave = wave(fit, k, observed, test);
      detections.add(wave.detection(observed.unit(), noiseEnergy, aliases(fit, k, test)));
    }
    return new SourceFit(
        detections, fit.misfit(), fit.noiseVariance(), fit.isSettled(), search.isCrowded());
  }

  /** A single snapshot's noise figure is not used. */
  SourceTest test(SolverInput observed) {
    SourceTest.Terms terms = terms(observed, 0);
    if (!observed.isPooled() || observed.noiseVariance().isEmpty()) {
      return new UnknownNoise(terms);
    }
    int byNoiseAlone = observed.pooling().measuredNoise() ? observed.columns().size() : 1;
    return new PooledNoise(terms, observed.noiseVariance().getAsDouble(), byNoiseAlone);
  }

  AngleFit search(SolverInput observed, Solution solution, SourceTest test) {
    search.start(observed, tables.capacity(observed.columns().size()));
    return search.run(solution, test);
  }

  /** The noise variance from which the deviation of source k's angles follows. */
  double angleNoise(AngleFit fit, int k, SourceTest test) {
    return Math.max(test.noise, fit.noiseVariance());
  }

  /** The other directions to report for source k. */
  List<Direction> aliases(AngleFit fit, int k, SourceTest test) {
    return List.of();
  }

  final SourceTest.Terms terms(SolverInput observed, int fewestSources) {
    if (thresholds.size() > SHAPES_KEPT) {
      thresholds.clear();
    }
    var shape = new Thresholds.Shape(observed.pooling().looks(), observed.pooling().noiseSamples());
    Thresholds known =
        thresholds.computeIfAbsent(shape, key -> new Thresholds(tables, assumed.falseAlarm(), key));
    Assumptions own =
        observed.modelError().isPresent()
            ? new Assumptions(
                assumed.falseAlarm(),
                observed.modelError().getAsDouble(),
                assumed.crowdDeviations())
            : assumed;
    return new SourceTest.Terms(known, own, observed.energy(), fewestSources);
  }

  private Wave wave(AngleFit fit, int k, SolverInput observed, SourceTest test) {
    double noise = angleNoise(fit, k, test);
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
}
