package io.srtl1.evaluation.internal;

import static io.srtl1.evaluation.internal.Formatting.significant;
import static java.util.Objects.requireNonNull;

import io.srtl1.evaluation.internal.Chart.Point;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * What the study of model errors found, with its plots and its table.
 *
 * @param beamDeg the beam's width at half power
 */
record ModelErrorResults(int snapshots, double beamDeg, List<Row> rows) {
  private static final ChartAxis ERROR =
      ChartAxis.linear(
          "Model error, dB",
          Collections.min(Plan.MODEL_ERRORS_DB),
          Collections.max(Plan.MODEL_ERRORS_DB),
          5);

  /** For each trial, the share of the snapshots in which its question was answered yes. */
  record Row(ComparedMethod method, double errorDb, Map<Trial, Double> shares) {
    double share(Trial trial) {
      return requireNonNull(shares.get(trial));
    }
  }

  Chart chart(Trial trial) {
    Chart chart = new Chart(trial.title, 320, 270, ERROR, ChartAxis.upTo(trial.question, 1));
    for (ComparedMethod method : ComparedMethod.values()) {
      List<Point> points =
          rows.stream()
              .filter(row -> row.method() == method)
              .map(row -> new Point(row.errorDb(), row.share(trial)))
              .toList();
      chart.line(method.title, method.pen, points);
    }
    return chart;
  }

  String csv() {
    StringBuilder csv =
        new StringBuilder("method,modelErrorDb,snapshots,detection,ghosts,resolution\n");
    for (Row row : rows) {
      csv.append(row.method().label() + "," + significant(row.errorDb(), 3) + "," + snapshots);
      for (Trial trial : Trial.values()) {
        csv.append(',').append(significant(row.share(trial), 6));
      }
      csv.append('\n');
    }
    return csv.toString();
  }
}
