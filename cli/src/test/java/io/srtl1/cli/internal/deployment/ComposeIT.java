package io.srtl1.cli.internal.deployment;

import static io.srtl1.dashboard.internal.support.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.srtl1.dashboard.internal.support.Browser;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** All of {@code docker/} that can be checked with no container engine. */
@Tag("slow")
class ComposeIT {
  private static final Path DOCKER = Needs.ROOT.resolve("docker");
  private static final ObjectMapper YAML = new YAMLMapper();

  private static JsonNode services;

  @BeforeAll
  static void validate() throws IOException {
    Path compose = Needs.program("docker-compose");
    String resolved =
        Program.start(compose, "-f", DOCKER.resolve("compose.yaml"), "config").finish().ok();
    services = YAML.readTree(resolved).get("services");
  }

  @Test
  void prometheusAcceptsItsFileWhichNamesTheServicesPorts() throws IOException {
    Path file = DOCKER.resolve("prometheus.yml");
    Program.start(Needs.program("promtool"), "check", "config", file).finish().ok();
    List<JsonNode> jobs = YAML.readTree(file.toFile()).findValues("dns_sd_configs");
    assertThat(jobs)
        .map(job -> job.at("/0/names/0").asText())
        .containsExactly("processor", "tracker");
    for (JsonNode job : jobs) {
      JsonNode scraped = services.get(job.at("/0/names/0").asText());
      assertThat(scraped.at("/environment/SRTL1_HTTP_PORT").asInt())
          .isEqualTo(job.at("/0/port").asInt());
    }
  }

  @Test
  void theServicesRunAsWrittenAndGiveEveryMetricOfTheBoard() throws IOException {
    String broker = TestBroker.fresh().bootstrapServer();
    int metricsPort = Program.freePort();
    int trackerPort = Program.freePort();
    try (Program simulator = start("simulator", broker, 0);
        Program radar = start("radar", broker, 0);
        Program processor = start("processor", broker, metricsPort);
        Program tracker = start("tracker", broker, trackerPort);
        Program dashboard = start("dashboard", broker, 0)) {
      assertThat(firstLine(Browser.urlOf(dashboard) + "api/events", s -> s.contains("levelsDb")))
          .containsPattern("\"sensor\":\"(sim|radar)-");
      assertThat(firstLine(Browser.urlOf(dashboard) + "api/events", s -> s.contains("radar-1")))
          .isNotNull();

      Object[] healthCheck =
          words(services.at("/processor/healthcheck/test")).stream()
              .skip(1)
              .map(word -> word.replace("$$", "$"))
              .toArray();
      Map<String, String> port = Map.of("SRTL1_HTTP_PORT", Integer.toString(metricsPort));
      eventually(() -> Program.start(port, healthCheck).finish().ok());

      tracker.awaitOutput("Processing");
      for (String metric : metricsOfTheBoard()) {
        int source = metric.startsWith("srtl1_tracker") ? trackerPort : metricsPort;
        String url = "http://127.0.0.1:" + source + "/metrics";
        assertThat(firstLine(url, line -> line.matches(metric + "[ {].*"))).as(metric).isNotNull();
      }
      List.of(simulator, radar, dashboard, tracker, processor)
          .forEach(service -> service.terminate().ok());
      assertThat(Program.start(port, healthCheck).finish().exitCode()).isNotZero();
    }
  }

  /** The service's own command and environment, with only the addresses changed. */
  private static Program start(String name, String broker, int httpPort) {
    JsonNode service = services.get(name);
    Map<String, String> environment =
        YAML.convertValue(service.get("environment"), new TypeReference<>() {});
    assertThat(environment.put("SRTL1_BOOTSTRAP_SERVER", broker)).isEqualTo("kafka:9092");
    environment.replace("SRTL1_HTTP_PORT", Integer.toString(httpPort));
    return Program.srtl1(environment, words(service.get("command")).toArray());
  }

  private static List<String> metricsOfTheBoard() throws IOException {
    JsonNode board =
        new ObjectMapper().readTree(DOCKER.resolve("grafana/dashboards/srtl1.json").toFile());
    List<String> metrics =
        Pattern.compile("\\w+_\\w+")
            .matcher(String.join(" ", board.findValuesAsText("expr")))
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList();
    assertThat(metrics).isNotEmpty();
    return metrics;
  }

  private static List<String> words(JsonNode list) {
    return YAML.convertValue(list, new TypeReference<>() {});
  }

  /** The first line of a response that passes, or null if it ends, or goes on for too long. */
  private static String firstLine(String url, Predicate<String> wanted) throws IOException {
    try (var lines =
        new BufferedReader(new InputStreamReader(URI.create(url).toURL().openStream(), UTF_8))) {
      long deadline = System.nanoTime() + Program.PATIENCE.toNanos();
      return lines
          .lines()
          .takeWhile(line -> System.nanoTime() - deadline < 0)
          .filter(wanted)
          .findFirst()
          .orElse(null);
    }
  }
}
