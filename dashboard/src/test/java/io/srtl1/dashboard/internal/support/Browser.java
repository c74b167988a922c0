package io.srtl1.dashboard.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.assertj.core.api.AbstractStringAssert;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Pause;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. Given the local driver, Selenium fetches and reports nothing. */
public final class Browser implements AutoCloseable {
  /** Selenium warns of DevTools bindings, which these tests do not use. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  public Browser(Path downloads) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(Needs.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root without it.
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile())
            .withTimeout(Program.PATIENCE)
            .build();
    driver = new ChromeDriver(service, options);
  }

  /** Repeats some assertions until they hold. */
  public static void eventually(ThrowingRunnable assertions) {
    await()
        .atMost(Program.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(100))
        .untilAsserted(assertions);
  }

  /** The address that {@code demo} or {@code dashboard} prints on its first line. */
  public static String urlOf(Program server) {
    return server.awaitOutput("/\n").out().lines().findFirst().orElseThrow().split(" ", -1)[1];
  }

  public void open(String url) {
    resize(1440, 900);
    driver.get(url);
  }

  public void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of all that match, with a bar between. It is read at once, between two frames. */
  public String text(String selector) {
    return (String)
        run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('|')",
            selector);
  }

  public void expect(String selector, Consumer<AbstractStringAssert<?>> check) {
    eventually(() -> check.accept(assertThat(text(selector)).as(selector)));
  }

  public void expect(String selector, String text) {
    expect(selector, found -> found.isEqualTo(text));
  }

  public int count(String selector) {
    return ((Number) run("return document.querySelectorAll(arguments[0]).length", selector))
        .intValue();
  }

  /** Clicks or taps the middle of a mark, for so long that the page is drawn anew meanwhile. */
  public void press(String selector, PointerInput.Kind kind) {
    List<?> at =
        (List<?>)
            driver.executeAsyncScript(
                """
                const [selector, done] = arguments;
                requestAnimationFrame(() => {
                  document.querySelector(selector).scrollIntoView({ block: "center" });
                  const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
                  done([x + width / 2, y + height / 2]);
                });
                """,
                selector);
    PointerInput pointer = new PointerInput(kind, kind.name());
    int x = ((Number) at.get(0)).intValue();
    int y = ((Number) at.get(1)).intValue();
    driver.perform(
        List.of(
            new Sequence(pointer, 0)
                .addAction(
                    pointer.createPointerMove(Duration.ZERO, PointerInput.Origin.viewport(), x, y))
                .addAction(pointer.createPointerDown(0))
                .addAction(new Pause(pointer, Duration.ofMillis(150)))
                .addAction(pointer.createPointerUp(0))));
  }

  public double number(String expression) {
    return ((Number) run("return " + expression)).doubleValue();
  }

  Object run(String script, Object... args) {
    return driver.executeScript(script, args);
  }

  /** What the console has had since the last call: exceptions, failed loads, blocked content. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
