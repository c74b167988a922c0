package io.srtl1.evaluation.internal;

import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.ScoredSource;
import java.util.List;

/**
 * What a study found. Each list of scores or samples follows {@link Plan#NOISE_VARIANCES}.
 *
 * @param bound the score of an estimator whose errors are Gaussian, at the Cramer-Rao bound
 * @param sampleTruth the sources of the first scene
 */
public record Results(
    Plan plan,
    List<Curve> curves,
    List<Score> bound,
    List<ScoredSource> sampleTruth,
    ModelErrorResults modelErrors) {
  /** One case's scores, and what it made of the first scene. */
  public record Curve(StudyCase studyCase, List<Score> scores, List<Sample> samples) {}

  /** A sparse spectrum, and the detections that came of it. */
  public record Sample(List<ScoredSource> spectrum, List<ScoredSource> detections) {}

  public List<Curve> mainCurves() {
    return curves.stream().filter(curve -> curve.studyCase().headline()).toList();
  }

  /** The curves of a headline's method, one for each kappa. */
  public List<Curve> sweepOf(Curve headline) {
    String name = headline.studyCase().name();
    return curves.stream().filter(curve -> curve.studyCase().name().equals(name)).toList();
  }
}
