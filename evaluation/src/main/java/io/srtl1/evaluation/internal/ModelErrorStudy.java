package io.srtl1.evaluation.internal;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.FieldOfView;
import io.srtl1.simulator.internal.Mismatch;
import io.srtl1.simulator.internal.SeededRandom;
import io.srtl1.simulator.internal.Source;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/**
 * What a wrong array model costs. Each scene has its own pattern of errors, which is scaled to each
 * level in turn, and every method meets the same snapshots.
 */
final class ModelErrorStudy {
  /** 30 dB below the strongest source, so that the model's error is what matters. */
  private static final double NOISE_VARIANCE = 0.001;

  /** Independent errors, a taper, a curvature and steps, in about equal shares on a long line. */
  private static final Mismatch MIXTURE = new Mismatch(0.12, 0.8, 0.6, 4, 1.15, 4);

  /** Keeps these scenes' random numbers apart from the other study's. */
  private static final long STREAM = -1;

  private final Plan plan;
  private final ForkJoinPool pool;
  private final Runnable onSolve;
  private final double beamDeg;

  ModelErrorStudy(Plan plan, ForkJoinPool pool, Runnable onSolve) {
    this.plan = plan;
    this.pool = pool;
    this.onSolve = onSolve;
    beamDeg = beamwidthDeg(plan.antenna());
  }

  ModelErrorResults run() {
    List<ModelErrorResults.Row> rows = new ArrayList<>();
    for (ComparedMethod method : ComparedMethod.values()) {
      for (double errorDb : Plan.MODEL_ERRORS_DB) {
        ComparedMethod.Finder finder =
            method.finder(plan.antenna().array(), NOISE_VARIANCE, errorDb);
        Map<Trial, Double> shares = new EnumMap<>(Trial.class);
        for (Trial trial : Trial.values()) {
          IntStream scenes = IntStream.range(0, plan.snapshots()).parallel();
          long held =
              pool.submit(
                      () -> scenes.filter(scene -> holds(trial, finder, errorDb, scene)).count())
                  .join();
          shares.put(trial, (double) held / plan.snapshots());
        }
        rows.add(new ModelErrorResults.Row(method, errorDb, shares));
      }
    }
    return new ModelErrorResults(plan.snapshots(), beamDeg, rows);
  }

  private boolean holds(Trial trial, ComparedMethod.Finder finder, double errorDb, int scene) {
    SeededRandom random = new SeededRandom(plan.seed(), STREAM, scene, trial.label().hashCode());
    Antenna real = MIXTURE.on(plan.antenna(), random).scaledTo(errorDb);
    List<Source> sources =
        trial.draw(real.fieldOfView(), beamDeg, 1 / Math.sqrt(real.unitPower()), random);
    List<ScoredSource> found =
        finder.find(real.receive(sources, NOISE_VARIANCE, random), sources.size());
    onSolve.run();
    List<ScoredSource> truth =
        sources.stream().map(s -> new ScoredSource(s.angleDeg(), s.amplitude())).toList();
    return trial.holds(truth, found, beamDeg);
  }

  /** The beam's width at half power, in the middle of the view. It is at most half of the view. */
  private static double beamwidthDeg(Antenna antenna) {
    FieldOfView view = antenna.fieldOfView();
    double middleDeg = view.bySine(0.5);
    double widest = (view.toDeg() - view.fromDeg()) / 2;
    ComplexVector middle = antenna.steering(middleDeg);
    for (double width = widest / 4096; width < widest; width *= 1.01) {
      ComplexVector aside = antenna.steering(middleDeg + width / 2);
      if (2 * middle.squaredOverlap(aside) <= middle.energy() * aside.energy()) {
        return width;
      }
    }
    return widest;
  }
}
