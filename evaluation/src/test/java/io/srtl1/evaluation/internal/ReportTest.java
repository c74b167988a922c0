package io.srtl1.evaluation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Method;
import io.srtl1.evaluation.internal.Chart.Pen;
import io.srtl1.evaluation.internal.Chart.Point;
import io.srtl1.simulator.internal.TabulatedAntenna;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.xml.sax.InputSource;

@TestInstance(Lifecycle.PER_CLASS)
class ReportTest {
  private static final AntennaArray ARRAY =
      AntennaArray.builder("<script>$1 {{pd}}</script>")
          .positions(0, 1, 2, 3, 4, 5)
          .anglesDeg(-30, -20, -10, 0, 10, 20, 30)
          .build();

  private final Results results = study(1);
  private final Map<String, String> files = new Report(results).files();

  @Test
  void thePageStandsAloneAndKeepsANameAsText() {
    String page = files.get(Report.PAGE);
    assertThat(page).contains("&lt;script&gt;$1 {{pd}}&lt;/script&gt;");
    assertThat(page).doesNotContain("<script", "src=", "href=", "url(");
    // Three comparisons, three of model errors, three for each method, and three for each headline.
    assertThat(page.split("<svg", -1)).hasSize(1 + 3 + 3 + 3 * 2 + 3 * 6);
  }

  @Test
  void theCsvHoldsEveryScore() {
    List<String> lines = files.get(Report.CSV).lines().toList();
    assertThat(lines).hasSize(1 + 9 * (4 + 5 + 1 + 1));
    assertThat(lines.get(0))
        .isEqualTo("profile,method,kappa,falseAlarm,noiseVariance,snapshots,pd,pfa,rmseDeg");
    String line = lines.get(1 + 9 * 5 + 4);
    assertThat(line).startsWith("paper,mcp,0.2,,0.01,2,");
    assertThat(Double.parseDouble(line.split(",", -1)[8]))
        .isCloseTo(results.curves().get(5).scores().get(4).rmseDeg(), within(1e-4));
    assertThat(lines.get(lines.size() - 1)).startsWith("bound,cramer-rao,,,0.0001,2,,,0.");
  }

  @Test
  void theModelErrorsHaveARowForEachMethodAndLevel() {
    List<String> lines = files.get(Report.MODEL_ERROR_CSV).lines().toList();

    assertThat(lines)
        .hasSize(1 + 5 * 7)
        .startsWith("method,modelErrorDb,snapshots,detection,ghosts,resolution");
    assertThat(lines.get(1 + 7 + 2)).matches("field-told,-30,2(,(0|0.5|1)){3}");
  }

  @Test
  void plotsAreWellFormedEvenWhereFiguresAreUndefined() throws Exception {
    for (var report : List.of(files, new Report(study(18)).files())) {
      for (var file : report.entrySet()) {
        assertThat(file.getValue()).as(file.getKey()).doesNotContain("NaN", "Infinity");
        if (file.getKey().endsWith(".svg")) {
          var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
          var svg = parser.parse(new InputSource(new StringReader(file.getValue())));
          assertThat(svg.getDocumentElement().getTagName()).isEqualTo("svg");
        }
      }
    }
  }

  @Test
  void aLineGoesWhereItsAxesSayAndSkipsWhatIsUndefined() {
    List<Point> points =
        List.of(
            new Point(0.01, 0), new Point(0.1, 0.75), new Point(0.5, Double.NaN), new Point(1, 9));
    Chart chart = new Chart("", 200, 100, ChartAxis.decades("", -2, 0), ChartAxis.upTo("", 1));
    assertThat(chart.line("", new Pen("red", 1, "none"), points).svg())
        .contains("d='M0.0 100.0L100.0 25.0M200.0 0.0'");
  }

  @Test
  void theLocaleChangesNothing() {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(new Report(results).files()).isEqualTo(files);
    } finally {
      Locale.setDefault(before);
    }
  }

  private static Results study(int targets) {
    Plan plan =
        new Plan(new TabulatedAntenna(ARRAY), Set.of(Method.MCP, Method.SBL), 2, targets, 1);
    return Study.run(plan, 2, () -> {});
  }
}
