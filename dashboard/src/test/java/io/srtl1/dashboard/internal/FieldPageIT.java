package io.srtl1.dashboard.internal;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.dashboard.internal.support.Browser;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.SeededRandom;
import io.srtl1.simulator.internal.Source;
import io.srtl1.simulator.internal.TabulatedAntenna;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the page makes of field events, pooled records, elevation and empty frames. */
@Tag("slow")
class FieldPageIT {
  private static final AntennaArray WIDE =
      AntennaArray.builder("wide").positions(0, 2, 4, 6, 8, 10, 12, 14).build();
  private static final AntennaArray SHORT =
      AntennaArray.builder("short").positions(0, 1, 2, 3).build();
  private static final AntennaArray SQUARE =
      AntennaArray.builder("square")
          .coordinates(
              IntStream.range(0, 16)
                  .mapToObj(m -> new double[] {m % 4, 0, m >> 2})
                  .toArray(double[][]::new))
          .build();
  private static final double NOISE = 1e-4;

  private static Cluster cluster;
  private static SnapshotProcessor processor;
  private static Dashboard dashboard;
  private static Javalin server;
  private static Browser browser;

  @BeforeAll
  static void start(@TempDir Path downloads) throws IOException {
    browser = new Browser(downloads);
    cluster = TestBroker.fresh().cluster();
    Detector detector =
        new Detector(List.of(WIDE, SHORT, SQUARE), Settings.defaults().with(Profile.FIELD));
    ProcessorSettings settings = ProcessorSettings.defaults();
    processor = SnapshotProcessor.start(cluster, detector, settings);
    dashboard = Dashboard.start(cluster, settings.group(cluster), detector.arrays());
    server = Javalin.create(web -> dashboard.mount(web, null)).start("127.0.0.1", 0);
  }

  @AfterAll
  static void stop() throws Exception {
    if (server != null) {
      server.stop();
    }
    for (AutoCloseable part : new AutoCloseable[] {browser, dashboard, processor}) {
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
  void aBlockShowsItsCountItsBeamAndItsAliases() throws IOException {
    Snapshot block = snapshot("pooled", WIDE, new Source(10, 1, 0));
    block.setIq(Collections.nCopies(16, block.getIq()).stream().flatMap(List::stream).toList());
    block.setSnapshotCount(16);

    show(block, "array wide · 16 pooled · sequence 0");

    assertThat(browser.text("#detections .aliases")).matches("Ambiguous: could also be −55\\.\\d°");
    assertThat(browser.text("#fit")).endsWith("tested against noise 1.00e-4 · model error −20 dB");
    assertThat(browser.find("th.elevation").isDisplayed()).isFalse();
    expectABeam();
  }

  @Test
  void aCrowdedSceneIsNotBlamedOnTheCalibration() throws IOException {
    Snapshot crowded =
        snapshot(
            "crowded",
            SHORT,
            new Source(-50, 1, 0),
            new Source(-15, 1, 100),
            new Source(15, 1, 250),
            new Source(50, 1, 40));

    show(crowded, "array short · sequence 0");

    assertThat(browser.text("#fit")).startsWith("Crowded");
  }

  @Test
  void elevationIsListedAndAnEmptyFrameClearsTheScene() throws IOException {
    Snapshot cell = snapshot("raised", SQUARE, new Source(-20, 35.0, 1, 0));

    show(cell, "array square · sequence 0");

    assertThat(browser.find("th.elevation").isDisplayed()).isTrue();
    assertThat(browser.text("td.elevation")).matches("\\+3[45]\\.\\d\\d°\\|\\d\\.\\d\\d°");
    expectABeam();

    cell.setSequence(1);
    cell.setIq(List.of());
    cell.setCellCount(0);
    show(cell, "sequence 1 · 0 cells");

    assertThat(browser.find("#no-detections").getText())
        .isEqualTo("Nothing was found in this frame.");
    assertThat(browser.text("#beam-note")).contains("no cells");
  }

  private static Snapshot snapshot(String sensor, AntennaArray array, Source... sources) {
    float[] iq = new TabulatedAntenna(array).receive(List.of(sources), NOISE, new SeededRandom(1));
    return Snapshot.newBuilder()
        .setSensorId(sensor)
        .setSequence(0)
        .setCapturedAt(Instant.now())
        .setIq(Iq.toList(iq))
        .setArrayName(array.name())
        .setNoiseVariance(NOISE)
        .build();
  }

  private static void show(Snapshot snapshot, String source) throws IOException {
    try (Sender sender = new Sender(cluster, () -> false)) {
      sender.send(cluster.snapshots(), snapshot.getSensorId().getBytes(UTF_8), snapshot);
    }
    browser.open("http://127.0.0.1:" + server.port() + "/?sensor=" + snapshot.getSensorId());
    browser.expect("#source", source);
  }

  private static void expectABeam() {
    eventually(
        () ->
            assertThat(browser.number("spectrum.querySelector('.beam')?.getBBox().height ?? 0"))
                .isPositive());
  }
}
