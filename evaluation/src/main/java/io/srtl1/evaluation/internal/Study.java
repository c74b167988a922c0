package io.srtl1.evaluation.internal;

import static io.srtl1.evaluation.internal.Plan.NOISE_VARIANCES;

import io.srtl1.core.Estimate;
import io.srtl1.core.Estimator;
import io.srtl1.core.Measurement;
import io.srtl1.core.Solver;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.CramerRao;
import io.srtl1.core.internal.Range;
import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.core.internal.Scorer;
import io.srtl1.evaluation.internal.Results.Curve;
import io.srtl1.evaluation.internal.Results.Sample;
import io.srtl1.simulator.internal.RandomScene;
import io.srtl1.simulator.internal.SeededRandom;
import io.srtl1.simulator.internal.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The Monte Carlo study of the paper's section 6.
 *
 * <p>Every case meets the same snapshots, and every noise level has the same scenes, so a
 * difference between curves owes little to chance. Scores are added in the order of the scenes, so
 * the thread count changes no bit.
 */
public final class Study {
  /** Draws of the errors at the bound, for each scene. They are cheap, and smooth the curve. */
  private static final int BOUND_DRAWS = 32;

  private final Plan plan;
  private final Scorer scorer;
  private final ForkJoinPool pool;
  private final Runnable onSolve;

  /** The paper's solvers depend on scale, so a manifold's own gain is taken out of the scenes. */
  private final double gain;

  Study(Plan plan, ForkJoinPool pool, Runnable onSolve) {
    this.plan = plan;
    this.pool = pool;
    this.onSolve = onSolve;
    scorer = Scorer.of(plan.antenna().array());
    gain = Math.sqrt(plan.antenna().unitPower());
  }

  /**
   * Runs a study.
   *
   * @param onSolve called {@link Plan#solves} times, from any thread
   */
  public static Results run(Plan plan, int threads, Runnable onSolve) {
    Range.check("The number of threads", threads, 1, 1024);
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      Study study = new Study(plan, pool, onSolve);
      List<Curve> curves = plan.cases().stream().map(study::curve).toList();
      return new Results(
          plan,
          curves,
          study.bound(),
          study.truth(0),
          new ModelErrorStudy(plan, pool, onSolve).run());
    } finally {
      pool.shutdownNow();
    }
  }

  List<Score> bound() {
    return total(this::atBound);
  }

  Curve curve(StudyCase studyCase) {
    Estimator estimator = Estimator.of(plan.antenna().array(), studyCase.settings());
    List<Sample> samples = new ArrayList<>();
    List<Score> scores =
        total(
            scene -> {
              List<Sample> solved = solve(estimator.newSolver(), studyCase.knowsNoise(), scene);
              if (scene == 0) {
                samples.addAll(solved);
              }
              List<ScoredSource> truth = truth(scene);
              return solved.stream().map(each -> scorer.score(truth, each.detections())).toList();
            });
    return new Curve(studyCase, scores, samples);
  }

  /** Solves one scene at each noise level. */
  private List<Sample> solve(Solver solver, boolean knowsNoise, int scene) {
    List<Source> sources = sources(scene);
    List<Sample> solved = new ArrayList<>();
    for (int level = 0; level < NOISE_VARIANCES.size(); level++) {
      SeededRandom noise = new SeededRandom(plan.seed(), scene, level);
      double variance = NOISE_VARIANCES.get(level);
      Measurement measured = Measurement.of(plan.antenna().receive(sources, variance, noise));
      Estimate found = solver.solve(knowsNoise ? measured.withNoiseVariance(variance) : measured);
      solved.add(
          new Sample(
              found.spectrum().stream().map(l -> scored(l.angleDeg(), l.amplitude())).toList(),
              found.detections().stream().map(d -> scored(d.angleDeg(), d.amplitude())).toList()));
      onSolve.run();
    }
    return solved;
  }

  /**
   * The scores of Gaussian errors at the bound. The mean of the bound itself would not compare with
   * the RMSE, which leaves out the sources that are missed, such as those near endfire.
   */
  private List<Score> atBound(int scene) {
    List<Source> sources = sources(scene);
    List<ScoredSource> truth = truth(scene);
    double[] atUnitNoise =
        CramerRao.angleStdDeg(
            sources.stream().map(this::waveByAngle).toList(),
            sources.stream().mapToDouble(Source::angleDeg).toArray(),
            1);
    List<Score> scores = new ArrayList<>();
    for (double noiseVariance : NOISE_VARIANCES) {
      SeededRandom random = new SeededRandom(plan.seed(), scene, -1);
      Score score = Score.NONE;
      for (int draw = 0; draw < BOUND_DRAWS; draw++) {
        List<ScoredSource> found = new ArrayList<>();
        for (int k = 0; k < truth.size(); k++) {
          double error = atUnitNoise[k] * Math.sqrt(noiseVariance) * random.gaussian();
          found.add(new ScoredSource(truth.get(k).angleDeg() + error, truth.get(k).amplitude()));
        }
        score = score.plus(scorer.score(truth, found));
      }
      scores.add(score);
    }
    return scores;
  }

  /** Scores the scenes in parallel, and adds them up for each noise level. */
  private List<Score> total(IntFunction<List<Score>> ofScene) {
    List<List<Score>> scenes =
        pool.submit(
                () -> IntStream.range(0, plan.snapshots()).parallel().mapToObj(ofScene).toList())
            .join();
    return IntStream.range(0, NOISE_VARIANCES.size())
        .mapToObj(level -> scenes.stream().map(s -> s.get(level)).reduce(Score.NONE, Score::plus))
        .toList();
  }

  private List<Source> sources(int scene) {
    return RandomScene.draw(plan.antenna(), plan.targets(), new SeededRandom(plan.seed(), scene))
        .stream()
        .map(source -> new Source(source.angleDeg(), source.amplitude() / gain, source.phaseDeg()))
        .toList();
  }

  private List<ScoredSource> truth(int scene) {
    return sources(scene).stream().map(s -> scored(s.angleDeg(), s.amplitude())).toList();
  }

  private ScoredSource scored(double angleDeg, double amplitude) {
    return new ScoredSource(angleDeg, amplitude * gain);
  }

  private DoubleFunction<ComplexVector> waveByAngle(Source source) {
    return angleDeg -> plan.antenna().wave(source.at(angleDeg));
  }
}
