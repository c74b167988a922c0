package io.srtl1.core.internal.refine;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.detect.Noise;
import io.srtl1.core.internal.detect.SourceExtractor;
import io.srtl1.core.internal.detect.SourceFit;
import io.srtl1.core.internal.sparse.PackedDictionary;
import io.srtl1.core.internal.sparse.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Takes the sparse solver's peaks off the grid, and reports the sources that earn their place. */
public final class Refiner implements SourceExtractor {
  private final Steering steering;
  private final ModelSearch search;
  private final ComplexVector amplitudes;

  private Refiner(Steering steering, ModelSearch search, int capacity) {
    this.steering = steering;
    this.search = search;
    amplitudes = new ComplexVector(capacity);
  }

  /** Builds the tables once, and makes refiners that share them. */
  public static Supplier<Refiner> prepare(
      AntennaArray array, Dictionary dictionary, PackedDictionary packed, double falseAlarm) {
    Steering steering = new Steering(array, dictionary);
    AtomCurve curve = new AtomCurve(steering, dictionary.elements());
    Thresholds thresholds = new Thresholds(curve, dictionary.elements(), falseAlarm);
    return () ->
        new Refiner(
            steering,
            new ModelSearch(dictionary, packed, curve, thresholds),
            thresholds.capacity());
  }

  /** Runs the search alone, which allocates nothing. */
  public int countSources(ComplexVector y, Solution solution) {
    return search.run(y, solution).count();
  }

  @Override
  public SourceFit extract(ComplexVector y, Solution solution) {
    AngleFit fit = search.run(y, solution);
    fit.conclude(amplitudes);
    double noise = fit.noiseVariance();
    List<Detection> detections = new ArrayList<>(fit.count());
    for (int k = 0; k < fit.count(); k++) {
      double angleDeg = fit.angleDeg(k);
      detections.add(
          Noise.detection(
              angleDeg,
              amplitudes.re()[k],
              amplitudes.im()[k],
              steering.gain(angleDeg),
              steering.phase(angleDeg),
              noise * y.length(),
              noise * fit.angleVariance(k)));
    }
    return new SourceFit(detections, fit.misfit(), noise, fit.isSettled());
  }
}
