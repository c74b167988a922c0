package io.srtl1.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.cli.internal.support.Program;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.Codec;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import io.srtl1.schemas.internal.SchemaRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The codec against {@link StandInRegistry}, which is here because the ITs need it too. */
class SchemaRegistryTest {
  private static final Snapshot SNAPSHOT =
      new Snapshot("s", 1L, Instant.EPOCH, List.of(1f), null, null, null, null, null);
  private static final String OLDER_BODY = "0273" + "02" + "00" + "020000803f00";
  private static final String OLDER =
      """
      {"type": "record", "name": "Snapshot", "fields": [
        {"name": "sensorId", "type": "string"}, {"name": "sequence", "type": "long"},
        {"name": "capturedAt", "type": "long"},
        {"name": "iq", "type": {"type": "array", "items": "float"}}]}""";

  private final StandInRegistry registry = new StandInRegistry();
  private final Codec<Snapshot> codec = codec(registry.url());

  SchemaRegistryTest() throws IOException {}

  @AfterEach
  void stop() {
    registry.close();
  }

  @Test
  void asksOnceForEachSchemaAndThenNeedsNoRegistry() {
    byte[] bytes = codec.encode("a", SNAPSHOT);
    codec.decode(bytes);
    registry.fail(503);

    assertThat(bytes).startsWith(0, 0, 0, 0, 1);
    assertThat(codec.decode(codec.encode("a", SNAPSHOT))).isEqualTo(SNAPSHOT);
    assertThat(registry.calls())
        .containsExactly(
            "POST /subjects/a-value", "POST /subjects/a-value/versions", "GET /schemas/ids/1");
  }

  @Test
  void aRegisteredSchemaNeedsNoRightToRegister() {
    byte[] bytes = codec.encode("a", SNAPSHOT);
    registry.refuse();

    assertThat(codec(registry.url()).encode("a", SNAPSHOT)).isEqualTo(bytes);
    assertThatThrownBy(() -> codec.encode("b", SNAPSHOT))
        .isExactlyInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("refused", "b-value", "incompatible");
  }

  @Test
  void readsOlderAndNewerSchemasAndSingleObjects() {
    String beam = "{\"type\": \"enum\", \"name\": \"Beam\", \"symbols\": [\"WIDE\", \"NARROW\"]}";
    registry.register("beam", Map.of("schema", beam));
    int older = registry.register("a-value", Map.of("schema", OLDER));
    int newer =
        registry.register(
            "a-value",
            Map.of(
                "schema", OLDER.replace("}]}", "}, {\"name\": \"beam\", \"type\": \"Beam\"}]}"),
                "references", List.of(Map.of("name", "Beam", "subject", "beam", "version", 1))));

    assertThat(codec.decode(framed(older, OLDER_BODY))).isEqualTo(SNAPSHOT);
    assertThat(codec.decode(framed(newer, OLDER_BODY + "02"))).isEqualTo(SNAPSHOT);
    assertThat(codec.decode(new Codec<>(Snapshot.class, null, List.of()).encode("a", SNAPSHOT)))
        .isEqualTo(SNAPSHOT);
  }

  @Test
  void theRegistrysVerdictMakesABadRecord() {
    int json = registry.register("j", Map.of("schema", "{}", "schemaType", "JSON"));
    int text = registry.register("s", Map.of("schema", "\"string\""));
    int undefined = registry.register("u", Map.of("schema", "\"Undefined\""));

    Map.of(
            json,
            "JSON, not Avro",
            text,
            "cannot be read as a Snapshot",
            undefined,
            "not valid",
            99,
            "no schema 99")
        .forEach(
            (id, words) ->
                assertThatThrownBy(() -> codec.decode(framed(id, OLDER_BODY)))
                    .isInstanceOf(BadRecordException.class)
                    .hasMessageContaining(words));
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 302, 401, 403, 404, 429, 500, 503})
  void anyOtherAnswerMeansWait(int status) {
    byte[] good = framed(registry.register("a-value", Map.of("schema", OLDER)), OLDER_BODY);
    registry.fail(status);

    assertThatThrownBy(() -> codec.decode(good))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining("HTTP " + status)
        .hasMessageNotContaining(StandInRegistry.PASSWORD);
    assertThatThrownBy(() -> codec.encode("a", SNAPSHOT))
        .isInstanceOf(RegistryUnavailableException.class);
    registry.recover();
    assertThat(codec.decode(good)).isEqualTo(SNAPSHOT);
  }

  @Test
  void aDeadNodeMeansWaitOrTheNextNode() {
    String dead = "http://localhost:" + Program.freePort();

    assertThatThrownBy(() -> codec(dead).encode("a", SNAPSHOT))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining(dead);
    assertThat(codec(dead + "," + registry.url()).encode("a", SNAPSHOT)).startsWith(0, 0, 0, 0, 1);
  }

  @Test
  void theLoginMayComeApartFromTheUrl() throws IOException {
    String bare = registry.url().replaceFirst("//.*@", "//");

    new SchemaRegistry(bare, "radar:" + StandInRegistry.PASSWORD).checkLogin();
    assertThatThrownBy(new SchemaRegistry(bare, "radar:wrong")::checkLogin)
        .hasMessage("The schema registry at " + bare + " rejected the user name or password.");
  }

  private static Codec<Snapshot> codec(String url) {
    return new Codec<>(Snapshot.class, new SchemaRegistry(url, null), List.of());
  }

  private static byte[] framed(int id, String body) {
    return HexFormat.of().parseHex("00%08x%s".formatted(id, body));
  }
}
