package io.srtl1.evaluation.internal;

import static io.srtl1.evaluation.internal.Formatting.escape;
import static io.srtl1.evaluation.internal.Formatting.significant;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Scorer;
import io.srtl1.evaluation.internal.Results.Curve;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that present a study: a page that stands alone, the figures as CSV, and each plot. */
public final class Report {
  public static final String PAGE = "report.html";
  public static final String CSV = "results.csv";
  public static final String MODEL_ERROR_CSV = "model-error.csv";
  public static final String PLOTS = "plots";

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  /** The paper's noise variances for sample spectra: 1, 0.01 and 0.0001. */
  private static final List<Integer> SAMPLE_LEVELS = List.of(0, 4, 8);

  private final Results results;
  private final Map<String, String> files = new LinkedHashMap<>();

  /** The HTML for each slot of the page's template. */
  private final Map<String, String> slots = new HashMap<>();

  public Report(Results results) {
    this.results = results;
    ResultTables tables = new ResultTables(results);
    files.put(CSV, tables.csv());
    slots.put("table", tables.html());
    describePlan();
    drawPlots();
    showModelErrors();
    String page =
        SLOT.matcher(template())
            .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
    files.put(PAGE, page);
  }

  /** The text of each file, by its path within the report's folder. */
  public Map<String, String> files() {
    return files;
  }

  /** The main figures, for a terminal. */
  public String summary() {
    return new ResultTables(results).text();
  }

  private void describePlan() {
    Plan plan = results.plan();
    AntennaArray array = plan.antenna().array();
    double sources = (double) plan.snapshots() * plan.targets();
    Map.of(
            "array", array.name(),
            "fingerprint", array.fingerprint(),
            "elements", array.activeElements().length,
            "angles", array.anglesDeg().length,
            "coherence", Formatting.format("%.4f", new Dictionary(array).coherence()),
            "targets", plan.targets(),
            "snapshots", plan.snapshots(),
            "seed", plan.seed(),
            "tolerance", significant(Scorer.of(array).toleranceDeg(), 3),
            "chance", significant(0.5 / Math.sqrt(sources), 1))
        .forEach((slot, value) -> slots.put(slot, escape(value.toString())));
  }

  private void drawPlots() {
    Figures figures = new Figures(results);
    for (ScoreMetric metric : ScoreMetric.values()) {
      add("comparison", metric.label(), figures.comparison(metric));
      for (Curve curve : results.mainCurves()) {
        if (curve.studyCase().isPapers()) {
          add(metric.label(), metric.label() + "-" + label(curve), figures.sweep(metric, curve));
        }
      }
    }
    for (Curve curve : results.mainCurves()) {
      for (int level : SAMPLE_LEVELS) {
        String noise = significant(Plan.NOISE_VARIANCES.get(level), 1);
        add("spectra", "spectrum-" + label(curve) + "-" + noise, figures.spectrum(curve, level));
      }
    }
  }

  private void showModelErrors() {
    ModelErrorResults errors = results.modelErrors();
    files.put(MODEL_ERROR_CSV, errors.csv());
    slots.put("beam", significant(errors.beamDeg(), 2));
    slots.put("separation", significant(Trial.SEPARATION * errors.beamDeg(), 2));
    for (Trial trial : Trial.values()) {
      add("errors", "model-error-" + trial.label(), errors.chart(trial));
    }
  }

  private void add(String slot, String name, Chart chart) {
    String svg = chart.svg();
    files.put(PLOTS + "/" + name + ".svg", svg);
    slots.merge(slot, svg, String::concat);
  }

  private static String label(Curve curve) {
    return curve.studyCase().isPapers()
        ? curve.studyCase().settings().method().toString()
        : curve.studyCase().name().replace(' ', '-');
  }

  private static String template() {
    try (InputStream page = requireNonNull(Report.class.getResourceAsStream(PAGE))) {
      return new String(page.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
