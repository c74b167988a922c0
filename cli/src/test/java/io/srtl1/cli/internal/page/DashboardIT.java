package io.srtl1.cli.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.dashboard.internal.support.Browser;
import io.srtl1.detector.Detector;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The page through one cluster's troubles, in order. Each test has sensors of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class DashboardIT {
  private static final AntennaArray MINUS =
      AntennaArray.builder("minus").positions(0, 1, 2, 3).build();
  private static final AntennaArray PLUS =
      AntennaArray.builder("plus").positions(0, 1, 2, 3).phaseSign(1).build();

  /** 1, -j, -1, j. */
  private static final float[] WAVE = {1, 0, 0, -1, -1, 0, 0, 1};

  private static final int BROKER_PORT = Program.freePort();
  private static final int PAGE_PORT = Program.freePort();
  private static final Cluster CLUSTER = Cluster.at("127.0.0.1:" + BROKER_PORT);

  @TempDir static Path folder;
  private static Browser browser;
  private static Program broker;
  private static Program dashboard;
  private static SnapshotProcessor processor;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(folder);
    ArrayFileWriter.write(MINUS, folder.resolve("minus.json"));
    startBroker();
    startDashboard();
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable part : new AutoCloseable[] {browser, processor, dashboard, broker}) {
      if (part != null) {
        part.close();
      }
    }
  }

  @Test
  @Order(1)
  void withNoProcessorThePageSaysWhatIsWaiting() throws IOException {
    browser.open(Browser.urlOf(dashboard));
    browser.expect("#state", "Waiting");
    assertThat(browser.find("#controls").isDisplayed()).isFalse();

    publish("early", MINUS, WAVE, 0, 1, 2);
    browser.expect("#lag p", "3");
    browser.expect(
        "#state-detail",
        "No processor is running with this application id. 3 snapshots wait for the processor.");

    Detector detector = new Detector(List.of(MINUS, PLUS, BuiltInArray.get()), Settings.defaults());
    processor = SnapshotProcessor.start(CLUSTER, detector, ProcessorSettings.defaults());
    browser.expect("#source", "array minus · sequence 2");
    browser.expect("#lag p", "0");
  }

  @Test
  @Order(2)
  void whenInputStopsThePageShowsTheAgeOfTheData() {
    browser.expect("#state", "Stale");
    browser.expect("#age.warning p", age -> age.matches("[\\d.]+ (s|min)"));
    browser.expect("#state-detail", sentence -> sentence.endsWith(" ago."));

    browser.open(Browser.urlOf(dashboard) + "?sensor=misspelt");
    browser.expect(
        "#state-detail",
        "Nothing has come from a sensor of this name. Choose another under Sensor.");
  }

  @Test
  @Order(3)
  void eachReceiverHasItsOwnArrayAndNoAngleIsMirrored() throws IOException {
    for (int sequence = 0; sequence < 2; sequence++) {
      publish("east", MINUS, WAVE, sequence);
      publish("west", PLUS, WAVE, sequence);
    }
    watch("east", "array minus · sequence 1");
    assertThat(browser.text("#detections td:first-child")).isEqualTo("+30.00°");
    assertThat(pixelsRightOfCentre("bearing", ".detection")).isPositive();
    assertThat(pixelsRightOfCentre("spectrum", ".sparse")).isPositive();
    browser.expect("#beam-note", "");

    watch("west", "array plus · sequence 1");
    assertThat(browser.text("#detections td:first-child")).isEqualTo("−30.00°");
    assertThat(pixelsRightOfCentre("bearing", ".detection")).isNegative();
    assertThat(browser.text("#beam-note")).contains("not known", "--array");

    ArrayPublisher.publish(CLUSTER, PLUS, null);
    publish("west", PLUS, WAVE, 2);
    browser.expect("#source", "array plus · sequence 2");
    browser.expect("#beam-note", "");
  }

  @Test
  @Order(4)
  void lostSnapshotsAreCounted() throws IOException {
    publish("lossy", MINUS, WAVE, 1, 2, 5);
    browser.expect("#gaps.warning p", "2");
  }

  @Test
  @Order(5)
  void aStaleCalibrationShowsAsAPoorFit() throws IOException {
    publish("drifting", BuiltInArray.get(), waveWithPhaseErrors(0), 0);
    watch("drifting", "array built-in · sequence 0");
    assertThat(browser.text("#fit")).doesNotContain("Poor fit");

    publish("drifting", BuiltInArray.get(), waveWithPhaseErrors(0.7), 1);
    browser.expect("#source", "array built-in · sequence 1");
    assertThat(browser.text("#fit")).startsWith("Poor fit");
    browser.expect("#poor-fits p", "1");
  }

  @Test
  @Order(6)
  void itRecoversFromAKilledBroker() throws IOException {
    publish("steady", MINUS, WAVE, 0);
    watch("steady", "array minus · sequence 0");
    broker.close();
    browser.expect("#state", "No broker");

    startBroker();
    publish("steady", MINUS, WAVE, 1);
    browser.expect("#source", "array minus · sequence 1");
    browser.expect("#lag p", "0");
    assertThat(browser.text("#gaps p")).isEqualTo("2");
  }

  @Test
  @Order(7)
  void thePageReconnectsToANewServerWhichShowsTheLastEvent() {
    dashboard.terminate().ok();
    browser.expect("#state", "Offline");
    startDashboard();
    browser.expect("#state", "Stale");
    browser.expect("#source", "array minus · sequence 1");
    browser.expect("#beam-note", "");
  }

  @Test
  @Order(8)
  void aProcessorThatHasStoppedShowsWithNoTraffic() throws Exception {
    processor.close();
    processor = null;
    browser.expect("#lag.warning small", "no processor is running");
    browser.expect("#state-detail", sentence -> sentence.endsWith("No processor is running."));
  }

  private static void startBroker() {
    broker = Program.srtl1("broker", "--port", BROKER_PORT, "--data", folder.resolve("kafka"));
    broker.awaitOutput(CLUSTER.bootstrapServers());
  }

  private static void startDashboard() {
    dashboard =
        Program.srtl1(
            "dashboard",
            "--bootstrap-server=" + CLUSTER.bootstrapServers(),
            "--http-port=" + PAGE_PORT,
            "--array=" + folder.resolve("minus.json"));
  }

  private static void watch(String sensor, String source) {
    browser.open(Browser.urlOf(dashboard) + "?sensor=" + sensor);
    browser.expect("#source", source);
  }

  private static double pixelsRightOfCentre(String plot, String mark) {
    return browser.number(
        "%s.querySelector('%s').getBBox().x - %s.clientWidth / 2".formatted(plot, mark, plot));
  }

  /** One source on the built-in array, with each element's phase off by so many radians rms. */
  private static float[] waveWithPhaseErrors(double radians) {
    ZMatrixRMaj manifold = BuiltInArray.get().manifold();
    Random random = new Random(1);
    float[] iq = new float[2 * manifold.numRows];
    for (int m = 0; m < manifold.numRows; m++) {
      double re = manifold.getReal(m, 150);
      double im = manifold.getImag(m, 150);
      double phase = Math.atan2(im, re) + radians * random.nextGaussian();
      iq[2 * m] = (float) (Math.hypot(re, im) * Math.cos(phase));
      iq[2 * m + 1] = (float) (Math.hypot(re, im) * Math.sin(phase));
    }
    return iq;
  }

  private static void publish(String sensor, AntennaArray array, float[] iq, long... sequences)
      throws IOException {
    CLUSTER.prepare(CLUSTER.snapshots().name());
    try (Sender sender = new Sender(CLUSTER, () -> false)) {
      for (long sequence : sequences) {
        Snapshot snapshot =
            new Snapshot(
                sensor,
                sequence,
                Instant.now(),
                Iq.toList(iq),
                array.name(),
                null,
                null,
                null,
                null);
        sender.send(CLUSTER.snapshots(), sensor.getBytes(UTF_8), snapshot);
      }
      sender.flush();
    }
  }
}
