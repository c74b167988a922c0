package io.srtl1.schemas.internal.registry;

import static io.srtl1.schemas.internal.support.OtherWriter.BEAM;
import static io.srtl1.schemas.internal.support.OtherWriter.NEWER;
import static io.srtl1.schemas.internal.support.OtherWriter.NEWER_BODY;
import static io.srtl1.schemas.internal.support.OtherWriter.OLDER;
import static io.srtl1.schemas.internal.support.OtherWriter.OLDER_BODY;
import static io.srtl1.schemas.internal.support.OtherWriter.SNAPSHOT;
import static io.srtl1.schemas.internal.support.OtherWriter.framed;
import static io.srtl1.schemas.internal.support.OtherWriter.serde;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import io.srtl1.schemas.internal.SchemaRegistry;
import io.srtl1.schemas.internal.support.OtherWriter;
import io.srtl1.schemas.internal.support.StandInRegistry;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The serdes against {@link StandInRegistry}, which is here because the ITs need it too. */
class SchemaRegistryTest {
  private final StandInRegistry registry = new StandInRegistry();
  private Serde<Snapshot> serde = serde(registry.url());

  SchemaRegistryTest() throws IOException {}

  @AfterEach
  void stop() {
    registry.close();
  }

  @Test
  void asksOnceForEachSchemaAndThenNeedsNoRegistry() {
    byte[] bytes = write("a");
    read(bytes);
    registry.fail(503);

    assertThat(bytes).startsWith(0, 0, 0, 0, 1);
    assertThat(read(write("a"))).isEqualTo(SNAPSHOT);
    assertThat(registry.calls())
        .containsExactly(
            "POST /subjects/a-value",
            "POST /subjects/a-value/versions",
            "GET /schemas/ids/1?subject=a-value");
  }

  @Test
  void aRegisteredSchemaNeedsNoRightToRegister() {
    byte[] bytes = write("a");
    registry.refuse();
    serde = serde(registry.url());

    assertThat(write("a")).isEqualTo(bytes);
    assertThatThrownBy(() -> write("b"))
        .isExactlyInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("refused", "b-value", "incompatible");
  }

  @Test
  void theNewestVersionDoesForAllWhereNoOtherMayBeRegistered() throws IOException {
    Path file = Needs.ROOT.resolve("schemas/src/main/avro/Snapshot.avsc");
    String today = new Schema.Parser().parse(file.toFile()).toString();
    int newest = registry.register("a-value", Map.of("schema", today));
    registry.answer("POST .*/versions", 40301, "User is denied operation Write");

    assertThat(write("a")).startsWith(framed(newest, OLDER_BODY));
    assertThat(read(write("a"))).isEqualTo(SNAPSHOT);
  }

  @Test
  void readsOlderAndNewerSchemasAndSingleObjects() {
    registry.register("beam", Map.of("schema", BEAM));
    int older = registry.register("a-value", Map.of("schema", OLDER));
    int newer = registry.register("a-value", NEWER);

    assertThat(read(framed(older, OLDER_BODY))).isEqualTo(SNAPSHOT);
    assertThat(read(framed(newer, NEWER_BODY))).isEqualTo(SNAPSHOT);
    assertThat(read(RadarSerdes.snapshots().serializer().serialize("a", SNAPSHOT)))
        .isEqualTo(SNAPSHOT);
  }

  @ParameterizedTest
  @CsvSource({
    "nullable, " + OtherWriter.NULLABLE_BODY,
    "null-default, " + OtherWriter.NULL_DEFAULT_BODY
  })
  void readsSchemasThatAvroFrownsOnWithOneRequest(String name, String body) throws IOException {
    byte[] bytes = framed(registry.register("a-value", OtherWriter.request(name)), body);

    assertThat(read(bytes)).isEqualTo(read(bytes)).isEqualTo(SNAPSHOT);
    assertThat(registry.calls()).hasSize(1);
  }

  @Test
  void anIdMeansWhatItMeansInTheContextOfItsTopic() {
    registry.register("b-value", Map.of("schema", OLDER));
    Map<String, Object> inContext = new HashMap<>(NEWER);
    inContext.put("subject", ":.site:a-value");
    registry.answer("GET /schemas/ids/1\\?subject=a-value", inContext);
    registry.answer("GET /subjects/:.site:beam/versions/1\\?deleted=true", Map.of("schema", BEAM));

    assertThat(read(framed(1, NEWER_BODY))).isEqualTo(SNAPSHOT);
    assertThat(serde.deserializer().deserialize("b", framed(1, OLDER_BODY))).isEqualTo(SNAPSHOT);
  }

  @Test
  void aSchemaMayLieUnderAnotherSubject() {
    int id = registry.register("Snapshot", Map.of("schema", OLDER));
    registry.answer(".*subject=a-value", 40301, "User is denied operation Read");

    assertThat(read(framed(id, OLDER_BODY))).isEqualTo(SNAPSHOT);
  }

  @ParameterizedTest
  @CsvSource({
    "{}, JSON, 'JSON, not Avro'",
    "'\"string\"', AVRO, cannot be read as a Snapshot",
    "'\"Undefined\"', AVRO, not valid"
  })
  void anUnusableSchemaMakesBadRecordsWithOneRequest(String text, String type, String words) {
    int id = registry.register("a-value", Map.of("schema", text, "schemaType", type));

    assertBad(framed(id, OLDER_BODY), words);
    assertBad(framed(id, OLDER_BODY), words);
    assertThat(registry.calls()).hasSize(1);
  }

  @Test
  void anUnknownIdMakesABadRecordUntilItIsGivenOut() {
    assertBad(framed(1, OLDER_BODY), "no schema 1");
    registry.register("a-value", Map.of("schema", OLDER));

    assertThat(read(framed(1, OLDER_BODY))).isEqualTo(SNAPSHOT);
  }

  @Test
  void karapacesDenialsAreNeitherBadRecordsNorOutages() {
    byte[] good = framed(registry.register("a-value", Map.of("schema", OLDER)), OLDER_BODY);
    registry.hideEverything();

    assertThatThrownBy(() -> read(good))
        .isExactlyInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("neither schema 1 nor the subject a-value", "read access");
    assertThatThrownBy(() -> write("a"))
        .isExactlyInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("does not let this user register the Snapshot schema");
    assertBad(new byte[20], "no schema 0");
  }

  @Test
  void karapaceIsBelievedByAUserWhoSeesTheSubject() {
    registry.register("a-value", Map.of("schema", OLDER));
    registry.answer("GET /schemas/ids/99.*", 40403, "Schema not found");

    assertBad(framed(99, OLDER_BODY), "no schema 99");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 302, 401, 403, 404, 429, 500, 503})
  void aProxysAnswerMeansWaitOnceTheRegistryHasAnswered(int status) {
    byte[] good = write("a");
    registry.fail(status);

    assertThatThrownBy(() -> read(good))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining("HTTP " + status)
        .hasMessageNotContaining(StandInRegistry.PASSWORD);
    assertThatThrownBy(() -> write("b")).isInstanceOf(RegistryUnavailableException.class);
    registry.recover();
    assertThat(read(good)).isEqualTo(SNAPSHOT);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 302, 404, 405})
  void beforeThatItMeansAWrongUrl(int status) {
    registry.fail(status);

    assertThatThrownBy(() -> check(registry.url()))
        .hasMessageContainingAll("does not answer as a schema registry", "HTTP " + status);
    assertThatThrownBy(() -> read(framed(1, OLDER_BODY)))
        .isExactlyInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("check the URL and its path");
  }

  @Test
  void theFirstCheckPassesAnOutageAndARegistryThatListsNoTypes() throws IOException {
    registry.answer("GET /schemas/types", 404, "HTTP 404 Not Found");
    check(registry.url());
    registry.recover();
    registry.fail(503);
    check(registry.url());

    assertThat(registry.calls())
        .containsExactly("GET /schemas/types", "GET /schemas/ids/0", "GET /schemas/types");
  }

  @Test
  void aDeadNodeMeansWaitOrTheNextNode() {
    String dead = "http://127.0.0.1:" + Program.freePort();

    serde = serde(dead + "," + registry.url() + "/wrong");
    assertThatThrownBy(() -> write("a"))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining(dead);
    serde = serde(dead + "," + registry.url());
    assertThat(write("a")).startsWith(0, 0, 0, 0, 1);
  }

  private byte[] write(String topic) {
    return serde.serializer().serialize(topic, SNAPSHOT);
  }

  private Snapshot read(byte[] bytes) {
    return serde.deserializer().deserialize("a", bytes);
  }

  private void assertBad(byte[] bytes, String words) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(BadRecordException.class)
        .hasMessageContaining(words);
  }

  private static void check(String url) throws IOException {
    SchemaRegistry.from(Map.of("schema.registry.url", url)).orElseThrow().check();
  }
}
