package io.srtl1.cli.internal.radar;

import static io.srtl1.radar.internal.support.ExampleCapture.CAPTURE;
import static io.srtl1.radar.internal.support.ExampleCapture.SETTINGS;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TimeOrderedReader;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.support.CaptureReader;
import io.srtl1.radar.internal.support.ExampleCapture;
import io.srtl1.schemas.Snapshot;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cells through a real broker: from a file, and from packets on loopback. */
@Tag("slow")
class RadarStreamIT {
  private static final int PAYLOAD = Dca1000.PAYLOAD_BYTES;

  private final TestBroker broker = TestBroker.fresh();
  @TempDir Path folder;

  @Test
  void replayAndProcessGiveTheEventsOfSolve() throws IOException {
    // The range leaves the last frame with no cells.
    String solved = Example.solve(CAPTURE, SETTINGS, "--range", "7.4:9").ok();

    try (Program process = broker.srtl1("process", "--radar", SETTINGS, "--board", "1843boost")) {
      broker
          .srtl1(
              "replay",
              CAPTURE,
              "--radar",
              SETTINGS,
              "--board",
              "1843boost",
              "--range",
              "7.4:9",
              "--sensor-id",
              "radar")
          .finish()
          .ok();

      assertThat(broker.srtl1("tail", "--from-beginning", "--max-records", 4).finish().ok())
          .isEqualTo(solved)
          .contains("\"cellCount\":0");
      process.terminate().ok();
    }
  }

  @Test
  void framesAfterLostAndSwappedPacketsAreStillRight() throws IOException {
    List<byte[]> packets = packets(Files.readAllBytes(CAPTURE));
    Collections.swap(packets, 134, 136);
    Collections.swap(packets, 300, 301);
    packets.remove(20);
    int http = Program.freePort();

    List<Snapshot> cells;
    try (Program capture =
        broker.srtl1(
            "capture",
            "--radar",
            SETTINGS,
            "--board",
            "1843boost",
            "--port",
            0,
            "--http-port",
            http)) {
      int port = port(capture);
      for (int sent = 0; sent < packets.size(); sent += 50) {
        int end = Math.min(packets.size(), sent + 50);
        ExampleCapture.send(packets.subList(sent, end), port);
        await()
            .atMost(Program.PATIENCE)
            .until(() -> get(http, "metrics").contains("capture_packets_total " + end + ".0"));
      }
      cells = read(16);

      assertThat(get(http, "readyz")).isEqualTo("running\n");
      assertThat(get(http, "metrics"))
          .contains(
              "capture_lost_bytes_total 1456.0",
              "capture_lossy_frames_total 1.0",
              "capture_cells_total 16.0");
      assertThat(capture.terminate().exitCode()).isZero();
    }

    assertThat(cells.subList(0, 4))
        .allMatch(cell -> cell.getFrameLoss() == (float) PAYLOAD / ExampleCapture.FRAME_BYTES);
    assertThat(cells.subList(4, 16))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("capturedAt")
        .isEqualTo(new CaptureReader(SETTINGS).cells(CAPTURE).subList(4, 16));
  }

  @Test
  void aRealCardsPacketsGiveTheCellsOfTheirFile() throws IOException {
    Path pcap = Needs.measured("dca1000-packets/test_one_frame.pcap");
    Path settings = Files.writeString(folder.resolve("a.cfg"), ExampleCapture.ONE_CHANNEL_CFG);
    List<Snapshot> wanted = new CaptureReader(settings).cells(pcap);

    try (Program capture =
        broker.srtl1("capture", "--radar", settings, "--port", 0, "--frames", 1)) {
      ExampleCapture.send(ExampleCapture.payloads(pcap), port(capture));
      capture.finish().ok();
    }

    assertThat(read(wanted.size()))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("capturedAt")
        .isEqualTo(wanted);
  }

  private List<Snapshot> read(int count) throws IOException {
    Cluster cluster = broker.cluster();
    List<Snapshot> cells = new ArrayList<>();
    try (TimeOrderedReader reader =
        new TimeOrderedReader(cluster, true, cluster.snapshots().name())) {
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .until(
              () -> {
                for (var record : reader.poll()) {
                  assertThat(record.key()).asString(UTF_8).isEqualTo("radar");
                  cells.add(cluster.snapshots().decode(record.value()));
                }
                return cells.size() >= count;
              });
    }
    return cells;
  }

  private static int port(Program capture) {
    Matcher line =
        Pattern.compile("UDP 127.0.0.1:(\\d+)").matcher(capture.awaitOutput("samples.").err());
    assertThat(line.find()).isTrue();
    return Integer.parseInt(line.group(1));
  }

  private static List<byte[]> packets(byte[] samples) {
    List<byte[]> packets = new ArrayList<>();
    for (int at = 0; at < samples.length; at += PAYLOAD) {
      byte[] payload = Arrays.copyOfRange(samples, at, Math.min(samples.length, at + PAYLOAD));
      ByteBuffer header =
          ByteBuffer.allocate(10 + payload.length)
              .order(LITTLE_ENDIAN)
              .putInt(900 + at / PAYLOAD)
              .putInt(at);
      packets.add(header.put(10, payload).array());
    }
    return packets;
  }

  private static String get(int port, String route) throws IOException {
    try (InputStream in =
        URI.create("http://127.0.0.1:" + port + "/" + route).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
