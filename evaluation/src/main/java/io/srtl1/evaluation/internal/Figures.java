package io.srtl1.evaluation.internal;

import static io.srtl1.evaluation.internal.Formatting.significant;
import static io.srtl1.evaluation.internal.Plan.NOISE_VARIANCES;

import io.srtl1.core.Parameter;
import io.srtl1.core.internal.Score;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.evaluation.internal.Chart.Pen;
import io.srtl1.evaluation.internal.Chart.Point;
import io.srtl1.evaluation.internal.Results.Curve;
import io.srtl1.evaluation.internal.Results.Sample;
import io.srtl1.simulator.internal.FieldOfView;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of a study. */
public record Figures(Results results) {
  private static final ChartAxis NOISE = ChartAxis.decades("Noise variance", -4, 0);
  private static final ChartAxis LEVEL = ChartAxis.linear("Amplitude, dB", -50, 6, 20);
  private static final String SOLID = "none";

  /** From the least kappa to the greatest. */
  private static final List<String> RAMP =
      List.of("#e3b505", "#5ab85c", "#1f968b", "#39568c", "#440154");

  /** Every method and profile on one plot. */
  Chart comparison(ScoreMetric metric) {
    ChartAxis axis = axis(metric);
    if (metric == ScoreMetric.RMSE) {
      Stream<List<Score>> all = results.mainCurves().stream().map(Curve::scores);
      DoubleSummaryStatistics span = span(metric, Stream.concat(all, Stream.of(results.bound())));
      axis = ChartAxis.enclosing(metric.symbol, Math.min(1, span.getMin()), span.getMax());
    }
    Chart chart = new Chart(metric.title, 320, 270, NOISE, axis);
    for (Curve curve : results.mainCurves()) {
      chart.line(curve.studyCase().name(), pen(curve.studyCase()), points(metric, curve.scores()));
    }
    return metric == ScoreMetric.RMSE
        ? chart.line("Cramér-Rao", new Pen("#000", 1, "2 3"), points(metric, results.bound()))
        : chart;
  }

  /** One method at each kappa. The methods share their axes. */
  Chart sweep(ScoreMetric metric, Curve headline) {
    Chart chart = new Chart(headline.studyCase().name(), 240, 170, NOISE, axis(metric));
    List<Curve> curves = results.sweepOf(headline);
    for (int i = 0; i < curves.size(); i++) {
      StudyCase studyCase = curves.get(i).studyCase();
      OptionalDouble kappa = studyCase.settings().get(Parameter.KAPPA);
      chart.line(
          kappa.isPresent() ? "κ = " + significant(kappa.getAsDouble(), 2) : "has no κ",
          new Pen(RAMP.get(kappa.isPresent() ? i : 2), studyCase.headline() ? 2.4 : 1.2, SOLID),
          points(metric, curves.get(i).scores()));
    }
    return chart;
  }

  /** What one case made of the first scene. */
  Chart spectrum(Curve curve, int level) {
    FieldOfView view = results.plan().antenna().fieldOfView();
    double step =
        DoubleStream.of(1, 2, 5, 10, 15, 30, 60)
            .filter(degrees -> 8 * degrees >= view.toDeg() - view.fromDeg())
            .findFirst()
            .orElse(90);
    ChartAxis angle = ChartAxis.linear("Angle, degrees", view.fromDeg(), view.toDeg(), step);
    String title =
        curve.studyCase().name() + ", noise variance " + significant(NOISE_VARIANCES.get(level), 2);
    Sample sample = curve.samples().get(level);
    return new Chart(title, 330, 110, angle, LEVEL)
        .stems("spectrum", new Pen("#a9b4bf", 1.2, SOLID), decibels(sample.spectrum()))
        .dots("detections", pen(curve.studyCase()).colour(), decibels(sample.detections()))
        .rings("true sources", decibels(results.sampleTruth()));
  }

  private ChartAxis axis(ScoreMetric metric) {
    return switch (metric) {
      case PD -> ChartAxis.upTo(metric.symbol, 1);
      case PFA -> ChartAxis.decades(metric.symbol, -4, 0);
      case RMSE ->
          ChartAxis.upTo(
              metric.symbol, span(metric, results.curves().stream().map(Curve::scores)).getMax());
    };
  }

  private static DoubleSummaryStatistics span(ScoreMetric metric, Stream<List<Score>> curves) {
    return curves
        .flatMap(List::stream)
        .mapToDouble(metric::of)
        .filter(v -> v > 0)
        .summaryStatistics();
  }

  private static Pen pen(StudyCase studyCase) {
    boolean loose = studyCase.settings().get(Parameter.FALSE_ALARM).isPresent();
    return switch (studyCase.settings().profile()) {
      case REFINED, FIELD ->
          loose ? new Pen("#3d9be9", 2.2, "7 3") : new Pen("#0b4fb3", 2.6, SOLID);
      case GRID -> new Pen("#00916e", 2.2, SOLID);
      case PAPER ->
          switch (studyCase.settings().method()) {
            case SR_TL1 -> new Pen("#d1341f", 2.2, SOLID);
            case SR_LASSO -> new Pen("#e8913a", 1.1, SOLID);
            case LASSO -> new Pen("#8a96a3", 1.1, SOLID);
            case TL1 -> new Pen("#cc79a7", 1.1, SOLID);
            case L1L2 -> new Pen("#8c6d46", 1.1, "4 2");
            case MCP -> new Pen("#a8a432", 1.1, SOLID);
            case SBL -> new Pen("#7a4fb5", 1.1, SOLID);
          };
    };
  }

  private static List<Point> points(ScoreMetric metric, List<Score> scores) {
    return IntStream.range(0, scores.size())
        .mapToObj(level -> new Point(NOISE_VARIANCES.get(level), metric.of(scores.get(level))))
        .toList();
  }

  private static List<Point> decibels(List<ScoredSource> sources) {
    return sources.stream()
        .map(each -> new Point(each.angleDeg(), 20 * StrictMath.log10(each.amplitude())))
        .filter(point -> point.y() > LEVEL.low())
        .toList();
  }
}
