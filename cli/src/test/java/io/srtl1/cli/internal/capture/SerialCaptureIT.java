package io.srtl1.cli.internal.capture;

import static io.srtl1.radar.internal.support.DemoFrames.sdk3;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@Timeout(600)
class SerialCaptureIT {
  private static final List<String> COMMANDS =
      List.of("sensorStop", "frameCfg 0 2 16 0 100 1 0", "sensorStart");

  @TempDir Path folder;

  @Test
  void aBoardIsSetUpAndReadAndAgainAfterItsCableWasPulled() throws Exception {
    Path data = folder.resolve("data");
    Path console = folder.resolve("console");
    Path config =
        Files.writeString(
            folder.resolve("a.cfg"), "% made by hand\r\n\r\n" + String.join("  \r\n", COMMANDS));
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster();
    int http = Program.freePort();
    Instant start = Instant.now();

    try (FakeBoard dataPort = new FakeBoard(data, line -> "");
        FakeBoard commandPort = new FakeBoard(console, FakeBoard.DONE);
        Program capture =
            broker.srtl1(
                "capture",
                "--serial",
                data,
                "--command-port",
                console,
                "--radar",
                config,
                "--http-port",
                http)) {
      capture.awaitOutput("Listening");
      assertThat(commandPort.heard).isEqualTo(COMMANDS);
      assertThat(FakeBoard.isAt(data, 921_600)).isTrue();
      dataPort.send(sdk3(1, 1, 2, 3, -1));
      dataPort.send(Arrays.copyOf(sdk3(2, 1, 2, 3, -1), 50));
      dataPort.send(sdk3(3, 1, 2, 3, -1));
      SampleTraffic.read(cluster, cluster.points().name(), 2);
      assertThat(get(http, "readyz")).isEqualTo("200 running\n");

      dataPort.close();
      commandPort.close();
      capture.awaitOutput("Waiting for it to come back");
      assertThat(get(http, "readyz")).isEqualTo("503 waiting for sensor\n");
      assertThat(get(http, "healthz")).startsWith("200");

      try (FakeBoard commandsAgain = new FakeBoard(console, FakeBoard.DONE);
          FakeBoard dataAgain = new FakeBoard(data, line -> "")) {
        capture.awaitOutput("is back");
        assertThat(commandsAgain.heard).isEqualTo(COMMANDS);
        dataAgain.send(sdk3(1, 4, 5, 6, 2));
        List<PointCloud> clouds =
            SampleTraffic.read(cluster, cluster.points().name(), 3).stream()
                .map(record -> cluster.points().decode(record.value()))
                .toList();

        assertThat(clouds).extracting(PointCloud::getSequence).containsExactly(0L, 1L, 2L);
        assertThat(clouds).extracting(PointCloud::getFrame).containsExactly(1L, 3L, 1L);
        assertThat(clouds)
            .extracting(PointCloud::getCapturedAt)
            .isSorted()
            .allMatch(start::isBefore);
        assertThat(clouds.get(2).getPoints())
            .containsExactly(new CloudPoint(4f, 5f, 6f, 2f, 15.3f));
        assertThat(get(http, "metrics"))
            .containsPattern("srtl1_capture_frames_total 3\\b")
            .containsPattern("srtl1_capture_damaged_frames_total 1\\b")
            .containsPattern("srtl1_capture_restarts_total 1\\b")
            .containsPattern("srtl1_ready 1\\b");
        capture.awaitOutput("Nothing comes on").terminate().ok();
        assertThat(capture.err()).contains("Read 3 points in 3 frames. 1 frames were damaged");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aBoardWithOnePortChangesItsRateOrHasKeptIt(boolean isFastAlready) throws Exception {
    Path port = folder.resolve("port");
    List<String> commands = List.of("sensorStop 0", "baudRate 1250000", "sensorStart 0 0 0 0");
    String frame = new String(sdk3(7, 1, 2, 3, 0), ISO_8859_1);
    UnaryOperator<String> firmware =
        line -> {
          boolean expectsFast = isFastAlready || line.startsWith("sensorStart");
          if (FakeBoard.isAt(port, 115_200) == expectsFast || !line.startsWith("sensor")) {
            return "";
          }
          return FakeBoard.DONE.apply(line) + (line.startsWith("sensorStart") ? frame : "");
        };

    try (FakeBoard fake = new FakeBoard(port, firmware);
        LiveBoard board = new LiveBoard(new BoardSetup(port, port, null, commands), "desk")) {
      assertThat(board.next().getFrame()).isEqualTo(7);
      assertThat(fake.heard).endsWith(commands.toArray(String[]::new));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ECHO~Error: Invalid usage~Error -1~mmwDemo:/> | refused 'frameCfg 0 2 16 0 100 1 0'. It said: Error: Invalid usage / Error -1
          ECHO~'frameCfg' is not recognized as a CLI command~ | It said: 'frameCfg' is not recognized as a CLI command
          ECHO~Exception: mss_main.c, line 9~ | It said: Exception: mss_main.c, line 9
          "" | flashing mode
          """)
  void aLineThatIsNotAcceptedIsExplainedAndIsTheLast(String answer, String message)
      throws Exception {
    Path port = folder.resolve("port");
    UnaryOperator<String> firmware =
        line ->
            line.startsWith("frameCfg")
                ? answer.replace("ECHO", line).replace("~", "\r\n")
                : FakeBoard.DONE.apply(line);

    try (FakeBoard fake = new FakeBoard(port, firmware)) {
      assertThatIOException()
          .isThrownBy(() -> new LiveBoard(new BoardSetup(port, port, null, COMMANDS), "desk"))
          .withMessageContaining(message);
      assertThat(fake.heard).isEqualTo(COMMANDS.subList(0, 2));
    }
  }

  @Test
  void whatIsNoPortOrNoConfigIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("radar.json"), "{\"samples\": 64}");

    assertThatThrownBy(() -> BoardSetup.commands(file))
        .hasMessageContaining("line 1 is no command");
    assertThatThrownBy(() -> new BoardPort(file, 9600)).hasMessageContaining("not a serial port");
    assertThatThrownBy(() -> new BoardPort(folder.resolve("none"), 9600))
        .hasMessageContaining("plugged in");
  }

  private static String get(int port, String path) throws IOException {
    var request =
        (HttpURLConnection)
            URI.create("http://127.0.0.1:" + port + "/" + path).toURL().openConnection();
    int status = request.getResponseCode();
    try (InputStream body = status == 200 ? request.getInputStream() : request.getErrorStream()) {
      return status + " " + new String(body.readAllBytes(), UTF_8);
    }
  }
}
