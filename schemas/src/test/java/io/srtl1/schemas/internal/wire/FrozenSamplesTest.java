package io.srtl1.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.internal.Codec;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Topics outlive releases. A change of schema changes its fingerprint and fails these tests, until
 * the earlier schema is shipped too and every {@link Codec} accepts it.
 */
class FrozenSamplesTest {
  static List<Arguments> samples() {
    return List.of(
        arguments("Snapshot", 1, RadarSerdes.snapshots(), Samples.SNAPSHOT),
        arguments("Truth", 2, RadarSerdes.truth(), Samples.TRUTH),
        arguments("DetectionEvent", 3, RadarSerdes.detections(), Samples.EVENT));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  <T> void singleObject(String type, int id, Serde<T> serde, T value) {
    byte[] frozen = Samples.frozen(type + ".single-object.bin");

    assertThat(serde.deserializer().deserialize("topic", frozen)).isEqualTo(value);
    assertThat(serde.serializer().serialize("topic", value)).isEqualTo(frozen);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  <T> void confluent(String type, int id, Serde<T> serde, T value) throws IOException {
    byte[] frozen = Samples.frozen(type + ".confluent.bin");
    String schema = new String(Samples.frozen(type + ".avsc"), UTF_8);
    byte[] reply = new ObjectMapper().writeValueAsBytes(Map.of("id", id, "schema", schema));
    HttpServer registry =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    for (String path : List.of("/schemas/ids/" + id, "/subjects/topic-value")) {
      registry.createContext(
          path,
          exchange -> {
            exchange.sendResponseHeaders(200, reply.length);
            exchange.getResponseBody().write(reply);
            exchange.close();
          });
    }
    registry.start();
    try {
      String url = "http://localhost:" + registry.getAddress().getPort();
      serde.configure(Map.of("schema.registry.url", url), false);

      assertThat(serde.deserializer().deserialize("topic", frozen)).isEqualTo(value);
      assertThat(serde.serializer().serialize("topic", value)).isEqualTo(frozen);
    } finally {
      registry.stop(0);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  <T> void tombstone(String type, int id, Serde<T> serde, T value) {
    assertThat(serde.deserializer().deserialize("topic", (byte[]) null)).isNull();
    assertThat(serde.serializer().serialize("topic", null)).isNull();
  }
}
