package io.srtl1.evaluation.internal;

import static io.srtl1.evaluation.internal.Formatting.format;
import static io.srtl1.evaluation.internal.Formatting.significant;
import static io.srtl1.evaluation.internal.Plan.NOISE_VARIANCES;
import static java.util.stream.Collectors.joining;

import io.srtl1.core.Parameter;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Score;
import io.srtl1.evaluation.internal.Results.Curve;
import java.util.ArrayList;
import java.util.List;

/** The figures of a study, as CSV, HTML and plain text. */
record ResultTables(Results results) {
  /** The levels that a summary shows: the powers of ten. */
  private static final List<Integer> DECADES = List.of(0, 2, 4, 6, 8);

  /** A line of the summary. Its cells go by noise level, then by metric. */
  private record Row(String name, boolean ours, List<String> cells) {}

  String csv() {
    StringBuilder csv =
        new StringBuilder(
            "profile,method,kappa,falseAlarm,noiseVariance,snapshots,pd,pfa,rmseDeg\n");
    for (Curve curve : results.curves()) {
      Settings settings = curve.studyCase().settings();
      String kappa = significant(settings.get(Parameter.KAPPA).orElse(Double.NaN), 6);
      String alarm = significant(settings.get(Parameter.FALSE_ALARM).orElse(Double.NaN), 6);
      for (int level = 0; level < NOISE_VARIANCES.size(); level++) {
        Score score = curve.scores().get(level);
        csv.append(format("%s,%s,%s,%s,", settings.profile(), settings.method(), kappa, alarm));
        csv.append(figures(level, score.pd(), score.pfa(), score.rmseDeg()));
      }
    }
    for (int level = 0; level < NOISE_VARIANCES.size(); level++) {
      double rmseDeg = results.bound().get(level).rmseDeg();
      csv.append("bound,cramer-rao,,,").append(figures(level, Double.NaN, Double.NaN, rmseDeg));
    }
    return csv.toString();
  }

  String html() {
    StringBuilder html = new StringBuilder("<thead><tr><th>Noise variance</th>");
    noiseLevels().forEach(noise -> html.append("<th colspan='3'>" + noise + "</th>"));
    html.append("</tr><tr><th></th>");
    html.append("<th>Pd</th><th>Pfa</th><th>RMSE</th>".repeat(DECADES.size()));
    html.append("</tr></thead><tbody>\n");
    for (Row row : rows("κ = ")) {
      html.append(row.ours() ? "<tr class='ours'>" : "<tr>").append("<th>" + row.name() + "</th>");
      row.cells().forEach(cell -> html.append("<td>" + cell + "</td>"));
      html.append("</tr>\n");
    }
    return html.append("</tbody>").toString();
  }

  String text() {
    String line = "%-21s" + "  %5s %6s %5s".repeat(DECADES.size());
    List<String> lines = new ArrayList<>();
    lines.add(
        format("%-21s", "Noise variance")
            + noiseLevels().stream().map(noise -> format("%20s", noise)).collect(joining()));
    lines.add(" ".repeat(21) + "     Pd    Pfa  RMSE".repeat(DECADES.size()));
    for (Row row : rows("kappa ")) {
      List<String> cells = new ArrayList<>(row.cells());
      cells.add(0, row.name());
      lines.add(format(line, cells.toArray()));
    }
    return String.join(System.lineSeparator(), lines);
  }

  private String figures(int level, double pd, double pfa, double rmseDeg) {
    return format(
        "%s,%s,%s,%s,%s\n",
        significant(NOISE_VARIANCES.get(level), 6),
        results.plan().snapshots(),
        significant(pd, 6),
        significant(pfa, 6),
        significant(rmseDeg, 6));
  }

  private List<Row> rows(String kappaIs) {
    List<Row> rows = new ArrayList<>();
    for (Curve curve : results.mainCurves()) {
      StudyCase studyCase = curve.studyCase();
      String kappa = significant(studyCase.settings().get(Parameter.KAPPA).orElse(Double.NaN), 2);
      String name = studyCase.name() + (kappa.isEmpty() ? "" : ", " + kappaIs + kappa);
      rows.add(
          new Row(
              name, !studyCase.isPapers(), cells(curve.scores(), List.of(ScoreMetric.values()))));
    }
    rows.add(new Row("Cramer-Rao bound", false, cells(results.bound(), List.of(ScoreMetric.RMSE))));
    return rows;
  }

  private static List<String> cells(List<Score> scores, List<ScoreMetric> shown) {
    List<String> cells = new ArrayList<>();
    for (int level : DECADES) {
      for (ScoreMetric metric : ScoreMetric.values()) {
        cells.add(shown.contains(metric) ? metric.text(scores.get(level)) : "");
      }
    }
    return cells;
  }

  private static List<String> noiseLevels() {
    return DECADES.stream().map(level -> significant(NOISE_VARIANCES.get(level), 1)).toList();
  }
}
