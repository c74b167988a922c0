package io.srtl1.processor.internal;

import static io.srtl1.schemas.internal.support.OtherWriter.SNAPSHOT;
import static io.srtl1.schemas.internal.support.OtherWriter.framed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.TrafficProcessor;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.SchemaHistory;
import io.srtl1.schemas.internal.support.OtherWriter;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a real registry, which Maven's {@code slow} profile unpacks. */
@Tag("slow")
class ApicurioIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private static Program apicurio;
  private static String root;
  private static String url;

  private final Serde<Snapshot> serde = OtherWriter.serde(url);

  @BeforeAll
  static void start() {
    int port = Program.freePort();
    root = "http://127.0.0.1:" + port;
    url = root + "/apis/ccompat/v6";
    apicurio =
        Program.start(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx400m",
            "-XX:TieredStopAtLevel=1",
            "-Dquarkus.http.host=127.0.0.1",
            "-Dquarkus.http.port=" + port,
            "-jar",
            Needs.fetched("apicurio/apicurio-registry-app-2.3.1.Final-runner.jar"));
    apicurio.awaitOutput("Listening on");
  }

  @AfterAll
  static void stop() {
    if (apicurio != null) {
      apicurio.close();
    }
  }

  @Test
  void thePipelineRunsOnEveryFraming() throws Exception {
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster(Map.of("schema.registry.url", url));
    SampleTraffic.publish(cluster, 0, 2);
    SampleTraffic.publish(broker.cluster(), 2, 4);
    byte[] prefixed = cluster.snapshots().encode(SampleTraffic.snapshot(4));
    try (Producer<byte[], byte[]> producer = cluster.producer()) {
      Headers id = idHeader(Arrays.copyOf(prefixed, 5));
      byte[] bare = Arrays.copyOfRange(prefixed, 5, prefixed.length);
      producer
          .send(new ProducerRecord<>(cluster.snapshots().name(), 0, SampleTraffic.key(4), bare, id))
          .get();
    }

    try (SnapshotProcessor unused = TrafficProcessor.start(cluster)) {
      assertThat(SampleTraffic.read(cluster, cluster.detections().name(), 5))
          .allSatisfy(record -> assertThat(record.value()).startsWith(0))
          .map(record -> cluster.detections().decode(record.headers(), record.value()))
          .map(event -> event.getSequence())
          .containsExactlyInAnyOrder(0L, 1L, 2L, 3L, 4L);
    }
    assertThat(call("GET", "/subjects/" + cluster.detections().name() + "-value/versions", null))
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bothVersionsShareASubjectUnderTheStrictestRule(boolean oldestFirst) throws Exception {
    String topic = "versions-" + oldestFirst;
    Snapshot first = oldestFirst ? SNAPSHOT : OtherWriter.withNoise();
    Snapshot second = oldestFirst ? OtherWriter.withNoise() : SNAPSHOT;

    byte[] firstBytes = serde.serializer().serialize(topic, first);
    makeStrict(topic);
    byte[] secondBytes = serde.serializer().serialize(topic, second);
    Serde<Snapshot> restarted = OtherWriter.serde(url);

    assertThat(restarted.deserializer().deserialize(topic, firstBytes)).isEqualTo(first);
    assertThat(restarted.deserializer().deserialize(topic, secondBytes)).isEqualTo(second);
    assertThat(restarted.serializer().serialize(topic, first)).isEqualTo(firstBytes);
    assertThat(call("GET", "/subjects/" + topic + "-value/versions", null)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Snapshot", "DetectionEvent", "Truth"})
  void everyReleaseOfASchemaIsFullyCompatible(String name) throws Exception {
    for (String release : SchemaHistory.RELEASES) {
      String schema = SchemaHistory.released(release, name).orElseThrow().toString();
      assertThat(register(name + "-value", Map.of("schema", schema))).isPositive();
      makeStrict(name);
    }
  }

  @Test
  void readsOtherWritersSchemas() throws Exception {
    register("beam", Map.of("schema", OtherWriter.BEAM));
    int newer = register("newer-value", OtherWriter.NEWER);
    int nullable = register("nullable-value", OtherWriter.request("nullable"));

    assertThat(serde.deserializer().deserialize("newer", framed(newer, OtherWriter.NEWER_BODY)))
        .isEqualTo(SNAPSHOT);
    assertThat(serde.deserializer().deserialize("any", framed(nullable, OtherWriter.NULLABLE_BODY)))
        .isEqualTo(SNAPSHOT);
  }

  @Test
  void anUnknownIdOrGuidIsABadRecord() {
    Headers guid = idHeader(HexFormat.of().parseHex("01" + "ab".repeat(16)));

    assertThatThrownBy(() -> serde.deserializer().deserialize("a", framed(9999, "00")))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("no schema 9999");
    assertThatThrownBy(() -> serde.deserializer().deserialize("a", guid, new byte[] {2}))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("no schema abababab-");
  }

  @Test
  void aSubjectOfAnotherRecordIsARefusal() throws Exception {
    Serde<Truth> truth = RadarSerdes.truth();
    truth.configure(Map.of("schema.registry.url", url), false);
    truth.serializer().serialize("taken", SampleTraffic.truth(0));
    makeStrict("taken");

    assertThatThrownBy(() -> serde.serializer().serialize("taken", SNAPSHOT))
        .isExactlyInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("refused the Snapshot schema for the subject taken-value");
  }

  @Test
  void aUrlWithoutThePathEndsWithASentence() {
    Cluster cluster = TestBroker.fresh().cluster(Map.of("schema.registry.url", root));

    assertThatThrownBy(cluster::connect)
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(root + " does not answer as a schema registry", "/apis/ccompat/");
  }

  private static Headers idHeader(byte[] id) {
    return new RecordHeaders().add("__value_schema_id", id);
  }

  private static void makeStrict(String topic) throws Exception {
    call("PUT", "/config/" + topic + "-value", Map.of("compatibility", "FULL_TRANSITIVE"));
  }

  private static int register(String subject, Map<String, ?> request) throws Exception {
    return call("POST", "/subjects/" + subject + "/versions", request).get("id").asInt();
  }

  private static JsonNode call(String method, String path, @Nullable Map<String, ?> body)
      throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + path))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Content-Type", "application/vnd.schemaregistry.v1+json")
            .method(
                method, BodyPublishers.ofString(body == null ? "" : JSON.writeValueAsString(body)))
            .build();
    HttpResponse<String> response = HTTP.send(request, BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JSON.readTree(response.body());
  }
}
