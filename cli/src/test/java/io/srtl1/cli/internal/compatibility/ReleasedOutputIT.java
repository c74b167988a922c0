package io.srtl1.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.recordings.Verification;
import io.srtl1.recordings.Verifier;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A pipeline that uses no newer feature gets what its release gave it. */
class ReleasedOutputIT {
  private static final Path ANSWERS =
      Needs.ROOT.resolve("recordings/src/test/resources/answers-1.0");

  private static final Path RADAR = Needs.ROOT.resolve("examples/radar");

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"grid", "refined", "refined-noise"})
  void itsRecordingsVerifyAtToleranceZero(String name) throws IOException {
    assumeItsKernels();
    Verification result =
        Verifier.of(ANSWERS.resolve(name + ".avro"))
            .angleToleranceDeg(0)
            .amplitudeTolerance(0)
            .run();

    result.assertPassed();
    assertThat(result.compared()).isGreaterThanOrEqualTo(20);
  }

  /** The hashes are of the files that release 1.0 wrote for the same command. */
  @ParameterizedTest
  @CsvSource({
    "grid, c9bc8366898bda3154f4a87e5cb337fd1410e8db0a6fd61c66131d4ee99ebe88",
    "refined, 10e24819c58c8cdd019e49b8fea3f530c67c5d43a92e1aa7fbb19412987749e8"
  })
  void aSeededRecordingKeepsItsBytes(String profile, String sha256) throws Exception {
    assumeItsKernels();
    Path file = folder.resolve("seeded.avro");
    InProcess.srtl1(
            "simulate",
            "--seed=1",
            "--count=40",
            "--detections",
            "--profile",
            profile,
            "--output",
            file)
        .ok();

    byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
    assertThat(HexFormat.of().formatHex(hash)).isEqualTo(sha256);
  }

  @Test
  void eventsKeepTheirCsvColumnsAndJsonKeys() throws IOException {
    Path recording = ANSWERS.resolve("grid.avro");
    String csv = InProcess.srtl1("solve", recording, "--format", "csv").ok();
    JsonNode event = InProcess.events(InProcess.srtl1("solve", recording).ok()).get(0);

    assertThat(csv.lines().limit(1)).isEqualTo(Released.lines("1.0/events.csv"));
    assertThat(keys("", event)).isEqualTo(Released.lines("1.0/json-keys.txt"));
  }

  @Test
  void aRadarsEventsKeepTheirColumnsKeysAndPointProperties() throws IOException {
    JsonNode event = InProcess.events(solveRadar("jsonl")).get(0);
    Stream<String> properties =
        solveRadar("ply").lines().filter(line -> line.startsWith("property"));

    assertThat(solveRadar("csv").lines().limit(1)).isEqualTo(Released.lines("2.0/events.csv"));
    assertThat(keys("", event)).isEqualTo(Released.lines("2.0/json-keys.txt"));
    assertThat(properties).isEqualTo(Released.lines("2.0/ply.txt"));
  }

  @Test
  void tracksKeepTheirCsvColumnsAndJsonKeys() throws IOException {
    Path recording = Needs.ROOT.resolve("examples/crossing.avro");
    String csv = InProcess.srtl1("track", recording, "--format", "csv").ok();
    JsonNode scan = InProcess.events(InProcess.srtl1("track", recording).ok()).get(50);

    assertThat(csv.lines().limit(1)).isEqualTo(Released.lines("2.0/tracks.csv"));
    assertThat(keys("", scan)).isEqualTo(Released.lines("2.0/track-keys.txt"));
  }

  @Test
  void aStudyKeepsItsCsvColumns() throws IOException {
    InProcess.srtl1(
            "evaluate", "--snapshots=1", "--methods=sr-tl1", "--elements=8", "--output", folder)
        .ok();

    assertThat(Files.readAllLines(folder.resolve("results.csv")).subList(0, 1))
        .isEqualTo(Released.lines("1.0/results.csv"));
    assertThat(Files.readAllLines(folder.resolve("model-error.csv")).subList(0, 1))
        .isEqualTo(Released.lines("2.0/model-error.csv"));
  }

  @Test
  @Tag("slow")
  void everyRouteAnswersAndEveryMetricIsServed() throws Exception {
    int port = Program.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Program demo = Program.srtl1("demo", "--http-port", port)) {
      demo.awaitOutput("Bearings");
      await().atMost(Program.PATIENCE).until(() -> status(root, "GET /readyz") == 200);
      for (String route : Released.all("routes.txt")) {
        assertThat(status(root, route)).as(route).isBetween(200, 204);
      }

      assertThat(metrics(root)).containsAll(Released.all("metrics.txt"));
      demo.terminate().ok();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"track", "capture"})
  @Tag("slow")
  void theOtherServicesServeEveryMetric(String command) throws Exception {
    int port = Program.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    List<Object> args = new ArrayList<>(List.of(command, "--http-port", port));
    if (command.equals("capture")) {
      args.addAll(List.of("--radar", RADAR.resolve("radar.cfg"), "--board=1843boost", "--port=0"));
    }
    try (Program service = TestBroker.fresh().srtl1(args.toArray())) {
      service.awaitOutput("Metrics are at");
      await().atMost(Program.PATIENCE).until(() -> status(root, "GET /readyz") == 200);

      assertThat(metrics(root)).containsAll(Released.all(command + "-metrics.txt"));
      service.terminate().ok();
    }
  }

  private static String solveRadar(String format) {
    return InProcess.srtl1(
            "solve",
            RADAR.resolve("adc_data.bin"),
            "--radar",
            RADAR.resolve("radar.cfg"),
            "--board=1843boost",
            "--format",
            format)
        .ok();
  }

  /** The series without their values, and the comments. */
  private Stream<String> metrics(URI root) throws IOException, InterruptedException {
    return http.send(
            HttpRequest.newBuilder(root.resolve("/metrics")).build(), BodyHandlers.ofLines())
        .body()
        .map(line -> line.startsWith("#") ? line : line.replaceFirst(" \\S+$", ""));
  }

  private int status(URI root, String route) throws IOException, InterruptedException {
    String[] words = route.split(" ", 2);
    var body = words[0].equals("POST") ? BodyPublishers.ofString("{}") : BodyPublishers.noBody();
    HttpRequest request =
        HttpRequest.newBuilder(root.resolve(words[1])).method(words[0], body).build();
    HttpResponse<InputStream> response = http.send(request, BodyHandlers.ofInputStream());
    response.body().close();
    return response.statusCode();
  }

  /** In order. After a key come those of its object, or of its list's first item. */
  private static Stream<String> keys(String prefix, JsonNode object) {
    return object
        .propertyStream()
        .flatMap(
            field -> {
              String key = prefix + field.getKey();
              JsonNode value = field.getValue();
              return Stream.concat(
                  Stream.of(key), keys(key + ".", value.isArray() ? value.path(0) : value));
            });
  }

  private static void assumeItsKernels() {
    String kernels = Kernels.describeBest();
    assumeTrue(
        kernels.startsWith("SIMD"),
        "The bits are the SIMD kernels', and these are " + kernels + ".");
  }
}
