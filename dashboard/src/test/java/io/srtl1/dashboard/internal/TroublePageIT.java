package io.srtl1.dashboard.internal;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import io.srtl1.dashboard.internal.support.Browser;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page under replays, wrong clocks, outages, rejected records and small screens. */
@Tag("slow")
class TroublePageIT {
  @TempDir static Path downloads;
  private static Cluster cluster;
  private static Dashboard dashboard;
  private static Producer<byte[], byte[]> producer;
  private static Javalin server;
  private static Browser browser;
  private static long offset;

  private String sensor = "";

  /** A raw capture has no date, so its frames count from here. */
  private Instant start = Instant.EPOCH;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(downloads);
    cluster = TestBroker.fresh().cluster();
    cluster.prepare(
        cluster.detections().name(),
        cluster.truth().name(),
        cluster.tracks().name(),
        cluster.deadLetters());
    dashboard = Dashboard.start(cluster, "no-processor", List.of());
    producer = cluster.producer();
    server = serve(0);
  }

  @AfterAll
  static void stop() throws Exception {
    if (server != null) {
      server.stop();
    }
    for (AutoCloseable part : new AutoCloseable[] {browser, producer, dashboard}) {
      if (part != null) {
        part.close();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"same-times, 0", "new-times, 1000"})
  void aSecondReplayDoesNotGetTheTracksOfTheFirst(String id, long laterMs) {
    watch(id);
    play(10);
    sendTracks(9, track(1, 5, 8));
    browser.expect("#source", "frame 9 · 1 cell");
    browser.expect("#overhead .track text", "1");

    start = start.plusMillis(laterMs);
    play(3);
    browser.expect("#source", "frame 2 · 1 cell");
    browser.expect("#overhead .track, #bearing .track, #track-list label", "");

    sendTracks(2, track(2, 5, 8));
    browser.expect("#overhead .track text", "2");
  }

  @Test
  void aLoopedReplayKeepsMoving() {
    watch("loop");
    play(5);
    browser.expect("#source", "frame 4 · 1 cell");
    for (int frame : new int[] {1, 2}) {
      eventually(
          () -> {
            // The loop is short, so its last frame is never old when the next pass begins.
            send(frame(4));
            play(frame + 1);
            assertThat(browser.text("#source")).isEqualTo("frame " + frame + " · 1 cell");
          });
    }
  }

  @Test
  void aReplayedCaptureHasNoAgeAndStaysReadableAtItsEnd() {
    watch("capture");
    expectWhileSending("No date");
    assertThat(browser.text("#age small")).isEqualTo("since arrival");

    browser.expect("#state", "Stale");
    assertThat(browser.find("#detections tbody").getCssValue("opacity")).isEqualTo("1");
    assertThat(browser.find("#detections tbody").getCssValue("filter")).isEqualTo("none");
    assertThat(browser.count(".plot[data-notice]")).isZero();
    assertThat(browser.count("#detections.close")).as("narrowed without need").isZero();
  }

  @Test
  void aClockThatIsAheadIsNotLive() {
    watch("fast-clock");
    start = Instant.now().plus(90, ChronoUnit.MINUTES);
    expectWhileSending("Clock ahead");
    assertThat(browser.text("#state-detail")).contains("1.5 h ahead");
    assertThat(browser.text("#age p")).doesNotContain("−");
  }

  @Test
  void anOutageShowsDuringAPause() {
    watch("paused");
    play(1);
    browser.expect("#source", "frame 0 · 1 cell");
    browser.find("#pause").click();
    browser.expect("#state", "Paused");

    int port = server.port();
    server.stop();
    try {
      browser.expect("#state", "Offline");
      assertThat(browser.text("#health p")).matches("–(\\|–)+");
      play(2);
    } finally {
      server = serve(port);
    }
    browser.expect("#state", "Paused");
    assertThat(browser.text("#source")).isEqualTo("frame 0 · 1 cell");
    browser.find("#pause").click();
    browser.expect("#source", "frame 1 · 1 cell");
  }

  @Test
  void aDeadLetterSaysWhereItCameFromAndCanBeSelected() {
    watch("rejected");
    Snapshot snapshot =
        Snapshot.newBuilder()
            .setSensorId(sensor)
            .setSequence(0)
            .setCapturedAt(start)
            .setIq(List.of())
            .build();
    reject(cluster.snapshots().encode(snapshot), "wrong-length", 41);
    browser.expect("#rejections .origin", "sensor rejected · partition 2 · offset 41");
    browser.expect("#state-detail", sentence -> sentence.contains("rejected: wrong-length"));

    browser.number("getSelection().selectAllChildren(rejections.querySelector('span')) ?? 0");
    reject(new byte[] {1}, "wrong-length", 42);
    browser.expect("#dead-letters p", "2");
    assertThat(browser.number("getSelection().toString().length")).isEqualTo("Why.".length());

    browser.number("getSelection().removeAllRanges() ?? 0");
    browser.expect("#rejections .origin", "key a-key · partition 2 · offset 42");
  }

  @ParameterizedTest
  @CsvSource({"1366, 768", "390, 844"})
  void nothingIsCutOrCoveredOnASmallScreen(int width, int height) {
    watch("wide-figures-" + width);
    browser.resize(width, height);
    DetectionEvent event = frame(0);
    DetectedSource found = event.getDetections().get(0);
    found.setAngleDeg(-48.25);
    found.setElevationDeg(-12.5);
    found.setElevationStdDeg(1.25f);
    event.setRangeM(123.45);
    event.setRadialVelocityMps(-23.25);
    Truth truth = new Truth(sensor, 0L, start, List.of(new TrueSource(-48.0, 1.0, 0.0)), 0.01);
    truth.setFrame(0L);
    send(record(cluster.truth(), truth));
    send(event);
    sendTracks(0, track(1, 0, 5), track(2, 0, 9));
    browser.expect("#track-list label", "1|2");
    sendTracks(0, track(12345, -148, 148), track(12346, 148, 0));
    browser.expect("#track-list label", labels -> labels.contains("12345"));
    String listed = browser.text("#track-list label");
    browser.find("#track-list input[value='12345']").click();
    browser.expect("#track-figures td", figures -> figures.contains("−148.00 m"));
    browser.expect("#detections td.truth", "−0.25°");

    eventually(
        () ->
            assertThat(
                    List.of(
                        count(".scroll, html", "e.scrollWidth > e.clientWidth + 1"),
                        count("#overhead .track rect", "!inside(e, overhead.firstChild)"),
                        count("#health svg", "[...e.parentNode.children].some(o => meet(e, o))")))
                .as("cut tables, cut labels, and sparklines on text")
                .containsOnly(0));
    assertThat(listed).isEqualTo("12345|12346");
  }

  /** How many of these elements, each called e, meet a condition. */
  private static int count(String selector, String condition) {
    return (int)
        browser.number(
            """
            (() => {
              const box = (e) => e.getBoundingClientRect();
              const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
              const cross = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
              const inside = (a, b) => within(box(a), box(b));
              const meet = (a, b) => a !== b && cross(box(a), box(b));
              return [...document.querySelectorAll("%s")].filter((e) => %s).length;
            })()"""
                .formatted(selector, condition));
  }

  private static Javalin serve(int port) {
    return Javalin.create(web -> dashboard.mount(web, null)).start("127.0.0.1", port);
  }

  private void watch(String id) {
    sensor = id;
    browser.open("http://127.0.0.1:" + server.port() + "/?sensor=" + id);
  }

  private void expectWhileSending(String state) {
    eventually(
        () -> {
          play(1);
          assertThat(browser.text("#state")).isEqualTo(state);
        });
  }

  private void play(int frames) {
    for (int n = 0; n < frames; n++) {
      send(frame(n));
    }
  }

  private DetectionEvent frame(long number) {
    DetectionEvent event = Events.received(sensor, number, 0).event();
    event.setCapturedAt(start.plusMillis(100 * number));
    event.setFrame(number);
    event.setCell(0);
    event.setCellCount(1);
    event.setRangeM(10.0);
    return event;
  }

  private void sendTracks(long frame, TrackedTarget... tracks) {
    Instant time = start.plusMillis(100 * frame);
    TrackEvent event =
        new TrackEvent(sensor, frame, time, frame, frame, 1, Arrays.asList(tracks), "");
    send(record(cluster.tracks(), event));
  }

  private static TrackedTarget track(long id, double xM, double yM) {
    return TrackedTarget.newBuilder()
        .setTrackId(id)
        .setAgeSeconds(3)
        .setCoasting(false)
        .setAngleDeg(Math.toDegrees(Math.atan2(xM, yM)))
        .setAngleStdDeg(10.25)
        .setAngleRateDegPerS(-21.5)
        .setAngleRateStdDegPerS(10.5)
        .setXM(xM)
        .setXStdM(1.1)
        .setVxMps(-23.25)
        .setVxStdMps(1.2)
        .setYM(yM)
        .setYStdM(1.1)
        .setVyMps(-12.0)
        .setVyStdMps(1.2)
        .build();
  }

  private static void reject(byte[] value, String reason, long sourceOffset) {
    var letter = new ProducerRecord<>(cluster.deadLetters(), "a-key".getBytes(UTF_8), value);
    letter.headers().add(HeaderNames.REASON, reason.getBytes(UTF_8));
    letter.headers().add(HeaderNames.DETAIL, "Why.".getBytes(UTF_8));
    new Origin(2, sourceOffset).write(letter.headers());
    send(letter);
  }

  private void send(DetectionEvent event) {
    var record = record(cluster.detections(), event);
    new Origin(0, offset++).write(record.headers());
    send(record);
  }

  private <T extends SpecificRecord> ProducerRecord<byte[], byte[]> record(
      Topic<T> topic, T value) {
    return new ProducerRecord<>(topic.name(), sensor.getBytes(UTF_8), topic.encode(value));
  }

  private static void send(ProducerRecord<byte[], byte[]> record) {
    var sent = producer.send(record);
    producer.flush();
    assertThat(sent).succeedsWithin(Duration.ZERO);
  }
}
