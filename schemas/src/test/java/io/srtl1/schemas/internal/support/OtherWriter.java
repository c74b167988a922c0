package io.srtl1.schemas.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;

/** One snapshot as other people's producers write it, with their schemas. Bodies are in hex. */
public final class OtherWriter {
  public static final Snapshot SNAPSHOT =
      new Snapshot("s", 1L, Instant.EPOCH, List.of(1f), null, null, null, null, null);

  /** The required fields alone. */
  public static final String OLDER =
      """
      {"type": "record", "name": "Snapshot", "fields": [
        {"name": "sensorId", "type": "string"}, {"name": "sequence", "type": "long"},
        {"name": "capturedAt", "type": "long"},
        {"name": "iq", "type": {"type": "array", "items": "float"}}]}""";

  public static final String OLDER_BODY = "0273" + "02" + "00" + "020000803f00";

  public static final String BEAM =
      "{\"type\": \"enum\", \"name\": \"Beam\", \"symbols\": [\"WIDE\", \"NARROW\"]}";

  /** Refers to {@link #BEAM}, as version 1 of the subject {@code beam}. */
  public static final Map<String, Object> NEWER =
      Map.of(
          "schema", OLDER.replace("}]}", "}, {\"name\": \"beam\", \"type\": \"Beam\"}]}"),
          "references", List.of(Map.of("name", "Beam", "subject", "beam", "version", 1)));

  public static final String NEWER_BODY = OLDER_BODY + "02";
  public static final String NULLABLE_BODY = "02" + OLDER_BODY + "0000000000";
  public static final String NULL_DEFAULT_BODY = OLDER_BODY + "0000000000" + "0261";

  private OtherWriter() {}

  /** The request that registers a schema from the test resources. */
  public static Map<String, Object> request(String name) throws IOException {
    try (InputStream file = OtherWriter.class.getResourceAsStream(name + ".avsc")) {
      return Map.of("schema", new String(file.readAllBytes(), UTF_8));
    }
  }

  public static byte[] framed(int id, String body) {
    return HexFormat.of().parseHex("00%08x%s".formatted(id, body));
  }

  public static Serde<Snapshot> serde(Map<String, ?> properties) {
    Serde<Snapshot> serde = RadarSerdes.snapshots();
    serde.configure(properties, false);
    return serde;
  }

  public static Serde<Snapshot> serde(String url) {
    return serde(Map.of("schema.registry.url", url));
  }

  /** Needs version 2.0 of the schema. */
  public static Snapshot withNoise() {
    return Snapshot.newBuilder(SNAPSHOT).setNoiseVariance(0.5).build();
  }
}
