package io.srtl1.dashboard.internal;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.javalin.Javalin;
import io.srtl1.dashboard.internal.support.Browser;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.SolverStatus;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.PointerInput;

/** Tracks and radar frames on the page. The first test makes the track topic. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class TracksPageIT {
  @TempDir static Path downloads;
  private static Cluster cluster;
  private static Dashboard dashboard;
  private static Sender sender;
  private static Javalin server;
  private static Browser browser;

  private final Instant time = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  private String sensor = "";

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(downloads);
    cluster = TestBroker.fresh().cluster();
    cluster.prepare(cluster.detections().name(), cluster.truth().name());
    dashboard = Dashboard.start(cluster, "no-processor", List.of());
    sender = new Sender(cluster, () -> false);
    server = Javalin.create(web -> dashboard.mount(web, null)).start("127.0.0.1", 0);
  }

  @AfterAll
  static void stop() throws Exception {
    if (server != null) {
      server.stop();
    }
    for (AutoCloseable part : new AutoCloseable[] {browser, sender, dashboard}) {
      if (part != null) {
        part.close();
      }
    }
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  @Order(1)
  void tracksAppearWithTheirTopicAndAreChosenByPointerTouchAndKeyboard() throws IOException {
    watch("array");
    send(cluster.detections(), event(0, 30));
    browser.expect("#source", "array any · sequence 0");
    assertThat(browser.find("#tracks-panel").isDisplayed()).isFalse();

    cluster.prepare(cluster.tracks().name());
    TrackedTarget coasting = track(2, -40);
    coasting.setCoasting(true);
    sendTracks(5, track(1, 30), coasting);
    browser.expect("#track-list label", "1|2");
    browser.expect("#bearing .track:not(.coasting) text", "1");
    browser.expect("#bearing .coasting text, #waterfall-tracks .coasting text", "2|2");
    assertThat(browser.find("#overhead-panel").isDisplayed()).isFalse();

    browser.press("#bearing [data-track='1'] rect", PointerInput.Kind.MOUSE);
    browser.expect("#track-figures td", "+30.00°|± 0.25|−1.50°/s|± 0.50");
    browser.press("#waterfall-tracks [data-track='2'] rect", PointerInput.Kind.TOUCH);
    browser.expect("#track-state", state -> state.startsWith("Track 2 · age 3.0 s · coasting"));
    browser.find("#track-list :checked").sendKeys(Keys.ARROW_LEFT);
    browser.expect("#bearing .chosen text", "1");

    sendTracks(6, coasting);
    browser.expect("#track-state", state -> state.contains("Track 1 is hidden or has ended"));
    assertThat(browser.text("#track-figures td")).startsWith("+30.00°");
    browser.find("#track-list :focus").sendKeys(Keys.ESCAPE);
    browser.expect("#track-figures td", "");
  }

  @Test
  void aLineWrapsBehindTheArrayAndEndsWhereTheIdsStartAgain() throws IOException {
    watch("ring");
    send(cluster.detections(), event(0, 170, -170));
    int scan = 7;
    for (int angleDeg : new int[] {170, 178, -178, -170}) {
      sendTracks(scan++, track(1, angleDeg));
      expectTrackAt(angleDeg);
    }
    String line = "document.querySelector('#waterfall-tracks .seen')";
    double width = browser.number("waterfall.clientWidth");
    assertThat(browser.number(line + ".getBBox().width")).isGreaterThan(0.8 * width);
    assertThat(browser.number(line + ".getTotalLength()")).isLessThan(0.4 * width);

    sendTracks(0, track(1, 0));
    browser.expect("#track-figures td", "");
    assertThat(browser.count("#waterfall-tracks .track:has(.seen)")).isEqualTo(2);
  }

  @Test
  void tracksThatAreFarBehindTheDetectionsAreNotShownAsCurrent() throws IOException {
    watch("ahead");
    DetectionEvent later = event(0, 30);
    later.setCapturedAt(time.plusSeconds(20));
    send(cluster.detections(), later);
    sendTracks(0, track(1, 30));

    browser.expect("#track-count", "The tracker is 20 s behind");
    assertThat(browser.count("#bearing .track")).isZero();
  }

  @Test
  void aFrameThatLacksACellSaysSo() throws IOException {
    watch("lossy");
    send(cluster.detections(), cell(2, 0, 20, 0));
    send(cluster.detections(), cell(0, -30, 10, -2));

    browser.expect("#source", "frame 9 · 2 of 3 cells");
    assertThat(browser.count("#overhead .point")).isEqualTo(2);
  }

  @Test
  void aFrameIsShownWholeFromAboveWithItsTruthAndItsTracks() throws IOException {
    watch("radar");
    send(cluster.truth(), truth(source(1, -30.5, 10), source(1, -29, 10.3), source(2, 0, 15)));
    for (var cell : List.of(cell(1, 30, 10, 2), cell(2, 0, 20, 0), cell(0, -30, 10, -2))) {
      send(cluster.detections(), cell);
    }
    sendTracks(0, walker());
    browser.expect("#source", "frame 9 · 3 cells");
    browser.expect("#detections td.truth", "+0.50°|–|–");
    browser.expect("#overhead .track text", "4");
    assertThat(browser.count("#overhead .body")).isEqualTo(2);

    // The three points are at (-5, 8.66), (5, 8.66) and (0, 20) m, and both axes have one scale.
    double perMetre = (pixel("--receding) 100%", "cx") - pixel("--approaching", "cx")) / 10;
    assertThat(perMetre).isPositive();
    assertThat((pixel("--approaching", "cy") - pixel(") 0%", "cy")) / perMetre)
        .isCloseTo(11.34, within(0.01));
    String top = "overhead.querySelector('%s').getBoundingClientRect().top";
    double arrow =
        browser.number(top.formatted(".track circle") + " + 7 - " + top.formatted(".arrow"));
    assertThat(arrow / perMetre)
        .as("2 s at 2 m/s, from the ring's middle")
        .isCloseTo(4, within(0.1));

    browser.resize(360, 740);
    String overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
    eventually(() -> assertThat(browser.number(overflow)).isZero());
    browser.press("#overhead .track circle", PointerInput.Kind.TOUCH);
    browser.expect("#track-figures tr:last-child > *", "Ahead|+8.66 m|± 0.10|+2.00 m/s|± 0.20");

    browser.find("#download").sendKeys(Keys.ENTER);
    Path csv = downloads.resolve("srtl1-detections.csv");
    eventually(() -> assertThat(csv).isNotEmptyFile());
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.get(0)).endsWith("poorFit,rangeM,radialVelocityMps,xM,yM,zM");
    assertThat(lines).anyMatch(line -> line.matches("\"radar\",1,[^,]+,30,.*,false,10,2,.*"));
  }

  @Test
  void aBoardsCloudIsShownFromAboveWithOnlyWhatTheBoardTells() throws IOException {
    watch("board");
    cluster.preparePoints();
    List<CloudPoint> points =
        List.of(new CloudPoint(-3f, 4f, 0f, -2f, 20f), new CloudPoint(0f, 8f, 6f, null, null));
    CloudPoint nowhere = new CloudPoint(Float.NaN, 1f, 0f, null, null);
    send(cluster.points(), new PointCloud(sensor, 0L, time, 8L, List.of(nowhere)));
    send(cluster.points(), new PointCloud(sensor, 1L, time, 9L, points));
    sendTracks(0, walker());

    browser.expect("#source", "frame 9 · 2 points");
    browser.expect(
        "#detections td:not(.solved, .snapshot)",
        "−36.87°|0.00°|5.00 m|−2.00|20.0|0.00°|+36.87°|10.00 m|–|–");
    browser.expect("#overhead .track text", "4");
    assertThat(browser.count("#overhead .point")).isEqualTo(2);
    assertThat(
            (pixel("--approaching", "cy") - pixel(") 0%", "cy"))
                / (pixel(") 0%", "cx") - pixel("--approaching", "cx")))
        .as("4 m further ahead, and 3 m to the right")
        .isCloseTo(4 / 3.0, within(0.01));
    assertThat(browser.find("#spectrum-panel").isDisplayed()).isFalse();

    send(cluster.points(), new PointCloud(sensor, 2L, time, null, List.of()));
    browser.expect("#source", "sequence 2 · 0 points");
  }

  private void watch(String id) {
    sensor = id;
    browser.open("http://127.0.0.1:" + server.port() + "/?sensor=" + id);
  }

  private static void expectTrackAt(int angleDeg) {
    browser.expect("#track-list label", "1");
    browser.find("#track-list input").click();
    browser.expect(
        "#track-figures td", text -> text.startsWith("%+d".formatted(angleDeg).replace('-', '−')));
  }

  /** A coordinate of the point whose colour is made of this. */
  private static double pixel(String colour, String coordinate) {
    return browser.number(
        "overhead.querySelector('.point[style*=\"%s\"]').%s.baseVal.value"
            .formatted(colour, coordinate));
  }

  private <T extends SpecificRecord> void send(Topic<T> topic, T value) throws IOException {
    sender.send(topic, sensor.getBytes(UTF_8), value);
    sender.flush();
  }

  private void sendTracks(long scan, TrackedTarget... tracks) throws IOException {
    send(cluster.tracks(), new TrackEvent(sensor, scan, time, null, scan, 1, List.of(tracks), ""));
  }

  private DetectionEvent event(long sequence, double... anglesDeg) {
    return DetectionEvent.newBuilder()
        .setEventId("id")
        .setSensorId(sensor)
        .setSequence(sequence)
        .setCapturedAt(time)
        .setArrayName("any")
        .setDetections(
            Arrays.stream(anglesDeg)
                .mapToObj(angleDeg -> new DetectedSource(angleDeg, 1.0, 0f, 20f, 0.1f))
                .toList())
        .setSpectrum(List.of())
        .setNoiseVariance(0.01)
        .setUnexplained(0.01f)
        .setPoorFit(false)
        .setStatus(SolverStatus.CONVERGED)
        .setIterations(1)
        .setArrayFingerprint("")
        .setSettings("")
        .setSettingsFingerprint("")
        .build();
  }

  private DetectionEvent cell(int cell, double angleDeg, double rangeM, double speedMps) {
    DetectionEvent event = event(cell, angleDeg);
    event.setFrame(9L);
    event.setCell(cell);
    event.setCellCount(3);
    event.setRangeM(rangeM);
    event.setRadialVelocityMps(speedMps);
    return event;
  }

  private Truth truth(TrueSource... sources) {
    Truth truth = new Truth(sensor, 0L, time, List.of(sources), 0.01);
    truth.setFrame(9L);
    return truth;
  }

  private static TrueSource source(long target, double angleDeg, double rangeM) {
    TrueSource source = new TrueSource(angleDeg, 1.0, 0.0);
    source.setTargetId(target);
    source.setRangeM(rangeM);
    return source;
  }

  private static TrackedTarget track(long id, double angleDeg) {
    return TrackedTarget.newBuilder()
        .setTrackId(id)
        .setAgeSeconds(3)
        .setCoasting(false)
        .setAngleDeg(angleDeg)
        .setAngleStdDeg(0.25)
        .setAngleRateDegPerS(-1.5)
        .setAngleRateStdDegPerS(0.5)
        .build();
  }

  /** It walks straight ahead. */
  private static TrackedTarget walker() {
    return TrackedTarget.newBuilder(track(4, 30))
        .setXM(5.0)
        .setXStdM(0.1)
        .setVxMps(0.0)
        .setVxStdMps(0.2)
        .setYM(8.66)
        .setYStdM(0.1)
        .setVyMps(2.0)
        .setVyStdMps(0.2)
        .build();
  }
}
