package io.srtl1.core.internal.refine;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Scenes;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.array.Aliases;
import io.srtl1.core.internal.detect.SolverInput;
import io.srtl1.core.internal.sparse.Factorisation;
import io.srtl1.core.internal.sparse.PackedDictionary;
import java.util.List;
import java.util.OptionalDouble;

/** Inputs, fits and thresholds on a line of 16 elements. */
final class Fits {
  static final AntennaArray ARRAY = Scenes.line(16).build();
  static final Dictionary DICTIONARY = new Dictionary(ARRAY);
  static final RefinementTables TABLES = tables();
  static final double FALSE_ALARM = 0.01;
  static final Thresholds THRESHOLDS =
      new Thresholds(TABLES, FALSE_ALARM, new Thresholds.Shape(1, Double.POSITIVE_INFINITY));

  private Fits() {}

  static SourceTest.Terms terms(double modelError, double energy) {
    return new SourceTest.Terms(THRESHOLDS, new Assumptions(FALSE_ALARM, modelError), energy, 0);
  }

  static SolverInput input(float[] iq) {
    ComplexVector y = new ComplexVector(DICTIONARY.elements());
    DICTIONARY.gather(iq, y);
    return new SolverInput(List.of(y), 1, OptionalDouble.empty(), false, SolverInput.Pooling.NONE);
  }

  /** Its current model is settled from these angles, and not yet tested. */
  static Stepwise steps(SolverInput input, double... anglesDeg) {
    Stepwise steps = new Stepwise(TABLES, 1);
    steps.start(input, TABLES.capacity(1));
    settle(steps.spare(), anglesDeg);
    return steps;
  }

  static AngleFit fit(SolverInput input, double... anglesDeg) {
    return steps(input, anglesDeg).spare();
  }

  /** The share of noise-only snapshots of variance 1 in which the best wave passes the test. */
  static double falseAlarms(SourceTest test) {
    Scenes scenes = new Scenes(ARRAY, 7);
    int trials = 10_000;
    int alarms = 0;
    for (int i = 0; i < trials; i++) {
      ComplexVector y = input(scenes.snapshot(1)).columns().get(0);
      double explained = 0;
      for (int n = 0; n < DICTIONARY.size(); n++) {
        explained = Math.max(explained, DICTIONARY.atom(n).squaredOverlap(y));
      }
      alarms += y.energy() > test.equivalent(y.energy() - explained, 1, 0) ? 1 : 0;
    }
    return (double) alarms / trials;
  }

  private static void settle(AngleFit fit, double[] anglesDeg) {
    for (double angleDeg : anglesDeg) {
      fit.add(angleDeg, 0);
    }
    fit.evaluate();
    fit.settle();
  }

  private static RefinementTables tables() {
    Steering steering = new Steering(ARRAY, DICTIONARY);
    PackedDictionary packed = new PackedDictionary(new Factorisation(DICTIONARY));
    return new RefinementTables(
        ARRAY, DICTIONARY, packed, steering, new Aliases(DICTIONARY, steering));
  }
}
