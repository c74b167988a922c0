package io.srtl1.cli.internal.page;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.srtl1.dashboard.internal.support.Browser;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.schemas.Snapshot;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** One demo, seen from a terminal and in Chromium. The last test stops it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class DemoIT {
  private static final String MARKUP = "=<img src=x onerror=document.title=1>\"&'</select>";

  @TempDir static Path scratch;
  @TempDir static Path downloads;
  private static Program demo;
  private static String url;
  private static Browser browser;

  @BeforeAll
  static void start() {
    demo = Program.srtl1(temporaryFilesIn(scratch), "demo", "--http-port", 0);
    url = Browser.urlOf(demo);
  }

  @AfterAll
  static void stop() {
    demo.close();
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void itPrintsOneUrlAndThenDetectionsUnderTheTruth() throws IOException {
    demo.awaitOutput("detected");
    assertThat(demo.out())
        .containsOnlyOnce("http://127.0.0.1:")
        .containsPattern("sim-\\d #\\d+ +truth +[+-]\\d+\\.\\d\\d.*\n +detected ");
    assertThat(get("healthz")).isEqualTo(get("readyz"));
    assertThat(get("metrics")).containsPattern("\nsrtl1_snapshots_total [1-9]");
  }

  @Test
  void everyPanelFills() {
    openLive();
    browser.expect("#detections td:first-child", cells -> cells.containsPattern("\\d°\\|"));
    browser.expect("#score small", note -> note.matches("Pfa 0\\.\\d+ · RMSE 0\\.\\d+°"));
    browser.expect("#latency small", note -> note.contains("p99"));
    browser.expect("#lag small", "snapshots not committed");
    browser.expect("#gaps p", "0");
    for (String mark :
        List.of(
            "#bearing .detection", "#bearing .pointer", "#spectrum .beam", "#spectrum .sparse")) {
      eventually(() -> assertThat(browser.count(mark)).as(mark).isPositive());
    }
    String painted =
        "waterfall.getContext('2d').getImageData(0, 0, waterfall.width, waterfall.height)"
            + ".data.filter(Boolean).length";
    eventually(() -> assertThat(browser.number(painted)).isPositive());
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void theRadarIsSeenFromAboveWithTracks() {
    openLive();
    browser.expect("#bearing .track text", ids -> ids.containsPattern("\\d"));
    browser.open(url + "?sensor=radar-1");
    browser.expect("#source", source -> source.matches("frame \\d+ · \\d+ cells"));
    for (String mark :
        List.of("#overhead .point", "#overhead .body", "#overhead .arrow", "#spectrum .beam")) {
      eventually(() -> assertThat(browser.count(mark)).as(mark).isPositive());
    }
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void theBoardsPointsAreTracked() {
    openLive();
    browser.open(url + "?sensor=board-1");
    browser.expect("#source", source -> source.matches("frame \\d+ · \\d+ points"));
    for (String mark : List.of("#overhead .point", "#overhead .body", "#overhead .arrow")) {
      eventually(() -> assertThat(browser.count(mark)).as(mark).isPositive());
    }
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void theKeyboardPausesThePlotsAndTheCsvHoldsWhatIsShown() throws IOException {
    openLive();
    browser.find("body").sendKeys("p");
    browser.expect("#state", "Paused");
    String held = browser.text("#source");
    String age = browser.text("#age p");
    browser.expect("#age p", now -> now.isNotEqualTo(age));
    assertThat(browser.text("#source")).isEqualTo(held);

    String sequence = held.substring(held.lastIndexOf(' ') + 1);
    List<String> csv = download();
    assertThat(csv.get(0))
        .isEqualTo(
            "sensorId,sequence,capturedAt,angleDeg,amplitude,phaseDeg,snrDb,angleStdDeg,poorFit");
    assertThat(csv)
        .filteredOn(line -> line.matches("\"sim-\\d\"," + sequence + ",.*"))
        .hasSize(Math.max(1, browser.count("#detections tbody tr")));

    browser.find("#pause").sendKeys(Keys.SPACE);
    browser.expect("#source", now -> now.isNotEqualTo(held));
  }

  @Test
  void usersTextStaysText() throws IOException {
    Cluster cluster = Cluster.at(demo.err().replaceFirst("(?s).*Kafka is at (\\S+).*", "$1"));
    try (Sender sender = new Sender(cluster, () -> false);
        var producer = cluster.producer()) {
      Snapshot.Builder snapshot =
          Snapshot.newBuilder()
              .setSensorId(MARKUP)
              .setSequence(0)
              .setCapturedAt(Instant.now())
              .setIq(Collections.nCopies(60, 0f));
      sender.send(cluster.snapshots(), null, snapshot.build());
      sender.send(cluster.snapshots(), null, snapshot.setArrayName(MARKUP).build());
      assertThat(producer.send(new ProducerRecord<>("radar.snapshots", "{}".getBytes(UTF_8))))
          .succeedsWithin(Program.PATIENCE);
    }
    openLive();
    browser.expect("#sensor option", MARKUP + "|board-1|radar-1|sim-1|sim-2");
    browser.expect("#dead-letters p", "2");
    browser.expect("#rejections span", details -> details.contains(MARKUP, "JSON"));

    browser.find("#sensor").sendKeys(Keys.HOME);
    browser.expect("#source", source -> source.endsWith("sequence 0"));
    assertThat(download().get(1)).startsWith("\"'" + MARKUP.replace("\"", "\"\"") + "\",0,");
    assertThat(browser.count("img")).as("the logo alone").isOne();
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void itFitsAPhone() {
    openLive();
    browser.resize(360, 740);
    String overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
    eventually(() -> assertThat(browser.number(overflow)).isZero());
    assertThat(browser.number("bearing.getBoundingClientRect().width")).isGreaterThan(280);
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void theSlidersSteerTheSimulator() {
    openLive();
    browser.find("[name=rate]").sendKeys(Keys.LEFT);
    browser.find("[name=targets]").sendKeys(Keys.HOME);
    browser.find("[name=noiseVariance]").sendKeys(Keys.END);
    eventually(() -> assertThat(browser.count("#bearing .pointer")).isZero());
    openLive();
    browser.expect("#controls output", "1|0|50 /s|0°");
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void theTarballRunsASecondDemoBesideIt(@TempDir Path folder) throws IOException {
    // In CI, the full build before the slow suites has made it.
    boolean inCi = "true".equals(System.getenv("CI"));
    assumeFalse(Boolean.getBoolean("quick") && !inCi, "A quick build makes no tarball.");
    String name = "srtl1-" + Program.srtl1("--version").finish().ok().split(" ", -1)[1];
    Path elsewhere = Files.createDirectory(folder.resolve("with a space"));
    Path tarball = Needs.ROOT.resolve("cli/target/" + name + ".tar.gz");
    Program.start("tar", "-xzf", tarball, "-C", elsewhere).finish().ok();

    Path launcher = elsewhere.resolve(name + "/bin/srtl1");
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    try (Program second =
        Program.start(
            temporaryFilesIn(temporary), launcher, "demo", "--http-port", 0, "--duration", 1)) {
      assertThat(second.finish().ok()).contains("detected");
    }
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  @Order(Order.DEFAULT + 3)
  void aStopIsCleanAndLeavesNothing() {
    assertThat(scratch).isNotEmptyDirectory();
    demo.terminate().ok();
    assertThat(demo.err()).doesNotContain("ERROR", "Exception");
    assertThat(scratch).isEmptyDirectory();
  }

  private static Map<String, String> temporaryFilesIn(Path folder) {
    return Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
  }

  private static void openLive() {
    if (browser == null) {
      browser = new Browser(downloads);
    }
    browser.open(url + "?sensor=sim-1");
    browser.expect("#state", "Live");
  }

  private static List<String> download() throws IOException {
    Path file = downloads.resolve("srtl1-detections.csv");
    Files.deleteIfExists(file);
    browser.find("#download").sendKeys(Keys.ENTER);
    eventually(() -> assertThat(file).isNotEmptyFile());
    return Files.readAllLines(file);
  }

  private static String get(String path) throws IOException {
    try (InputStream body = URI.create(url + path).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }
}
