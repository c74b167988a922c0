package io.srtl1.dashboard.internal.web;

import static io.srtl1.dashboard.internal.Events.received;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.javalin.Javalin;
import io.srtl1.dashboard.internal.Recalibration;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.SimulatorControls;
import io.srtl1.dashboard.internal.state.KnownArrays;
import io.srtl1.dashboard.internal.state.Monitor;
import io.srtl1.schemas.SpectrumLine;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes on a real server, through plain sockets, which can stall and can set Host. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RoutesTest {
  private static final SimulatorControls.Setting INITIAL =
      new SimulatorControls.Setting(0.01, 5, 100, 0);

  private final KnownArrays arrays = new KnownArrays(List.of());
  private final Monitor monitor = new Monitor(arrays, 0);
  private final Sampler sampler =
      new Sampler(monitor, new Beamformer(arrays, origin -> Optional.empty()), 0);
  private final Knobs knobs = new Knobs();
  private final List<Socket> sockets = new ArrayList<>();
  private final Javalin server =
      Javalin.create(new Routes(sampler, knobs)::mount).start("127.0.0.1", 0);

  @AfterEach
  void stop() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    server.stop();
  }

  @Test
  void aControlChangesOnlyWhatItNames() throws IOException {
    assertThat(post("localhost:1", "http://localhost:1", "{\"targets\": 2}")).contains("204");
    assertThat(knobs.get()).isEqualTo(new SimulatorControls.Setting(0.01, 2, 100, 0));
    assertThat(post("localhost:1", "http://localhost:1", "{\"driftDeg\": 30}")).contains("204");
    assertThat(knobs.get()).isEqualTo(new SimulatorControls.Setting(0.01, 2, 100, 30));
  }

  @Test
  void theButtonStartsARecalibration() throws IOException {
    assertThat(post("/api/recalibrate", "localhost:1", "http://localhost:1", "")).contains("202");
    assertThat(knobs.recalibrations).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:1, http://elsewhere.example",
    "localhost:1, http://localhost:2",
    "localhost:1, null",
    "elsewhere.example:1, http://elsewhere.example:1",
    "localhost.elsewhere.example, http://localhost.elsewhere.example"
  })
  void controlsRefuseOtherOriginsAndHosts(String host, String origin) throws IOException {
    assertThat(post(host, origin, "{\"targets\": 2}")).contains("403");
    assertThat(post("/api/recalibrate", host, origin, "")).contains("403");
    assertThat(knobs.recalibrations).hasValue(0);
    assertThat(knobs.get()).isEqualTo(INITIAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{\"rate\": 0}",
        "{\"rate\": \"NaN\"}",
        "{\"targets\": 1.5}",
        "{\"driftDeg\": -1}",
        "{\"driftDeg\": 41}",
        "{\"x\": 1}"
      })
  void controlsRefuseBadValues(String body) throws IOException {
    assertThat(post("localhost", "http://localhost", body)).contains("400");
    assertThat(knobs.get()).isEqualTo(INITIAL);
  }

  @Test
  void aStalledViewerLosesFramesAndHoldsNobodyUp() throws IOException {
    BufferedReader stalled = get("/api/events");
    BufferedReader lively = get("/api/events");
    int frames = 200;
    long start = System.currentTimeMillis();
    for (int n = 1; n <= frames; n++) {
      ReceivedEvent large = received("a", n, start + n);
      large.event().setSpectrum(Collections.nCopies(4000, new SpectrumLine(12.34f, 0.5)));
      monitor.event(large, 0);
      sampler.watch("a", System.currentTimeMillis());
      sampler.tick(start + n);
      detailsUntil(lively, n);
    }
    assertThat(detailsUntil(stalled, frames)).isLessThan(frames / 4);
  }

  @Test
  void aDetectionReachesThePageWithTheFieldsThatItHas() throws IOException {
    long now = System.currentTimeMillis();
    monitor.event(received("a", 1, now), 0);
    sampler.tick(now);

    assertThat(
            get("/api/events")
                .lines()
                .filter(line -> line.contains("\"rows\""))
                .findFirst()
                .orElseThrow())
        .contains(
            "\"detections\":[{\"angleDeg\":30.0,\"amplitude\":1.0,\"phaseDeg\":0.0,\"snrDb\":20.0,"
                + "\"angleStdDeg\":0.1}]");
  }

  @Test
  void viewersAreBoundedAndOneThatLeavesMakesRoom() throws IOException {
    for (int n = 0; n < Routes.MOST_VIEWERS; n++) {
      assertThat(get("/api/events").readLine()).contains("200");
    }
    assertThat(get("/api/events").readLine()).contains("503");
    assertThat(get("/").readLine()).contains("200");
    sockets.get(0).close();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              sampler.tick(0);
              return get("/api/events").readLine().contains("200");
            });
  }

  /** Reads up to the frame that details this snapshot, and counts the frames with a detail. */
  private static int detailsUntil(BufferedReader viewer, int sequence) throws IOException {
    for (int details = 0; ; ) {
      String[] parts = viewer.readLine().split("\"detail\":\\{", -1);
      if (parts.length > 1) {
        details++;
        if (parts[1].contains("\"sequence\":\"" + sequence + "\"")) {
          return details;
        }
      }
    }
  }

  private BufferedReader get(String path) throws IOException {
    return send("GET " + path + " HTTP/1.0\r\n\r\n");
  }

  private String post(String host, String origin, String body) throws IOException {
    return post("/api/controls", host, origin, body);
  }

  private String post(String path, String host, String origin, String body) throws IOException {
    String head = "POST %s HTTP/1.1\r\nHost: %s\r\nOrigin: %s\r\nContent-Length: %s";
    return send(head.formatted(path, host, origin, body.length()) + "\r\n\r\n" + body).readLine();
  }

  private BufferedReader send(String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    sockets.add(socket);
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
  }

  private static final class Knobs implements SimulatorControls {
    private final AtomicInteger recalibrations = new AtomicInteger();
    private volatile Setting setting = INITIAL;

    @Override
    public Setting get() {
      return setting;
    }

    @Override
    public void set(Setting changed) {
      setting = changed;
    }

    @Override
    public void recalibrate() {
      recalibrations.incrementAndGet();
    }

    @Override
    public Recalibration recalibration() {
      return Recalibration.NONE;
    }
  }
}
