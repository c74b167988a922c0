package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.Estimate;
import io.srtl1.core.Estimator;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.Solver;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Workers;
import java.util.List;

/** Solves many scenes in the field profile, with no noise figure, so that each has a source. */
final class SourceFinder {
  /** Weaker sources than these teach little, and would cost memory. */
  private static final int MOST_SOURCES = 24;

  /** A scene's sources, strongest first, and the share of its energy that they leave. */
  record Found(List<Detection> sources, double unexplained) {
    /** Those with at least this power, relative to the strongest. */
    List<Detection> sourcesAbove(double db) {
      return sources.stream()
          .filter(source -> source.snrDb() >= sources.get(0).snrDb() + db)
          .toList();
    }
  }

  private final Estimator estimator;
  private final Wiring wiring;
  private final Workers workers;

  /** A further source must explain more than this model error. */
  SourceFinder(AntennaArray array, double modelErrorDb, double falseAlarm, Workers workers) {
    this.workers = workers;
    wiring = Wiring.of(array);
    estimator =
        Estimator.of(
            array,
            Settings.defaults()
                .with(Profile.FIELD)
                .with(Parameter.FALSE_ALARM, falseAlarm)
                .with(Parameter.MODEL_ERROR, modelErrorDb));
  }

  List<Found> find(List<ComplexVector> scenes) {
    return workers.map(
        scenes.size(),
        () -> {
          Solver solver = estimator.newSolver();
          return i -> {
            Estimate estimate = solver.solve(wiring.scatter(Vectors.unit(scenes.get(i))));
            return new Found(
                estimate.detections().stream().limit(MOST_SOURCES).toList(),
                estimate.unexplained());
          };
        });
  }
}
