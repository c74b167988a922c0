package io.srtl1.cli.internal.page;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.dashboard.internal.support.Browser;
import io.srtl1.testing.internal.Program;
import java.nio.file.Path;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The demo's drift and recalibration, as a user sees them in Chromium. */
@Tag("slow")
class DriftPageIT {
  private static final String NEWS = "#recalibration p";
  private static final String UNDER_WAY = "(Collecting|Learning) .*";

  @Test
  void aDriftSpoilsTheDetectionsAndTheButtonMendsThem(@TempDir Path downloads) {
    try (Program demo = Program.srtl1("demo", "--http-port", 0);
        Browser browser = new Browser(downloads)) {
      browser.open(Browser.urlOf(demo) + "?sensor=sim-1");
      expect(browser, pd -> pd > 0.9, poorPercent -> poorPercent < 2);

      browser.find("[name=driftDeg]").sendKeys(Keys.END, Keys.LEFT, Keys.LEFT);
      expect(browser, pd -> pd < 0.4, poorPercent -> poorPercent > 20);

      browser.find("#recalibrate").click();
      browser.find("#recalibrate").click();
      browser.expect(NEWS, news -> news.matches(UNDER_WAY));
      browser.expect(NEWS, news -> news.matches("Unexplained: .* in use since [\\d:]{8}\\."));
      expect(browser, pd -> pd > 0.9, poorPercent -> poorPercent < 2);
      browser.expect("#beam-note", "");
      browser.expect("#recalibration output", "30°");
      assertThat(browser.errors()).isEmpty();

      browser.find("[name=driftDeg]").sendKeys(Keys.HOME);
      browser.find("#recalibrate").click();
      browser.expect(NEWS, news -> news.matches(UNDER_WAY));
      demo.terminate().ok();
      assertThat(demo.err())
          .containsOnlyOnce(", fingerprint ")
          .doesNotContain("ERROR", "Exception");
    }
  }

  private static void expect(Browser browser, DoublePredicate pd, DoublePredicate poorPercent) {
    eventually(
        () -> {
          String tiles = browser.text("#poor-fits small, #score p");
          assertThat(tiles).matches("lately [\\d.]+%\\|[\\d.]+");
          String[] figures = tiles.substring("lately ".length()).split("%\\|", -1);
          assertThat(Double.valueOf(figures[0])).as("poor fits").matches(poorPercent::test);
          assertThat(Double.valueOf(figures[1])).as("Pd").matches(pd::test);
        });
  }
}
