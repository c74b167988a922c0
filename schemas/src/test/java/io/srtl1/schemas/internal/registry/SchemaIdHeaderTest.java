package io.srtl1.schemas.internal.registry;

import static io.srtl1.schemas.internal.support.OtherWriter.SNAPSHOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.support.OtherWriter;
import io.srtl1.schemas.internal.support.StandInRegistry;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Confluent Platform 8 can name a value's schema in a record header, and leave the value bare. */
class SchemaIdHeaderTest {
  private final StandInRegistry registry = new StandInRegistry();
  private final Serde<Snapshot> serde = OtherWriter.serde(registry.url());
  private final byte[] prefixed;
  private final byte[] bare;

  SchemaIdHeaderTest() throws IOException {
    prefixed = serde.serializer().serialize("in", SNAPSHOT);
    bare = Arrays.copyOfRange(prefixed, 5, prefixed.length);
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0000000001", "01f1e2d3c4b5a697880000000000000001"})
  void readsABareValueByIdOrGuid(String id) {
    assertThat(read(serde, id, bare)).isEqualTo(SNAPSHOT);
  }

  @ParameterizedTest
  @CsvSource({
    "0000000009, no schema 9",
    "01f1e2d3c4b5a697880000000000000009, no schema f1e2d3c4-b5a6-9788-0000-000000000009",
    "010203, holds 3 bytes"
  })
  void namesWhatIsWrongWithTheHeader(String id, String words) {
    assertThatThrownBy(() -> read(serde, id, bare))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aGuidDoesNotStallOnARegistryThatHasNone() {
    registry.answer("GET /schemas/guids/.*", 404, "HTTP 404 Not Found");

    assertThatThrownBy(() -> read(serde, "01" + "ab".repeat(16), bare))
        .isInstanceOf(SerializationException.class);
  }

  @Test
  void theHeaderNeedsARegistry() {
    assertThatThrownBy(() -> read(RadarSerdes.snapshots(), "0000000001", bare))
        .hasMessageContaining("__value_schema_id, which needs --schema-registry");
  }

  @Test
  void aHeaderLeftFromAnotherValueDoesNoHarm() {
    Serde<Snapshot> plain = RadarSerdes.snapshots();
    Headers copied = header("0000000009");

    assertThat(read(serde, "0000000009", prefixed)).isEqualTo(SNAPSHOT);
    assertThat(read(plain, "0000000009", plain.serializer().serialize("in", SNAPSHOT)))
        .isEqualTo(SNAPSHOT);
    assertThat(serde.serializer().serialize("in", copied, SNAPSHOT)).isEqualTo(prefixed);
    assertThat(copied).isEmpty();
  }

  private static Snapshot read(Serde<Snapshot> with, String id, byte[] value) {
    return with.deserializer().deserialize("in", header(id), value);
  }

  private static Headers header(String hex) {
    return new RecordHeaders().add("__value_schema_id", HexFormat.of().parseHex(hex));
  }
}
