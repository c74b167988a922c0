package io.srtl1.kafka.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.InvalidInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientPropertiesTest {
  private final ClientProperties properties =
      new ClientProperties(
          "flag:1",
          Map.of(
              "bootstrap.servers", "file:1",
              "client.id", "all",
              "producer.client.id", "writer",
              "main.consumer.max.poll.records", "7",
              "linger.ms", "3",
              "group.protocol", "streams",
              "schema.registry.url", "http://user:secret@localhost"));

  @Test
  void aPrefixPicksTheClientAndWins() {
    assertThat(properties.client("producer.", Map.of("linger.ms", 9, "acks", "all")))
        .isEqualTo(
            Map.of(
                "bootstrap.servers",
                "flag:1",
                "client.id",
                "writer",
                "linger.ms",
                "3",
                "acks",
                "all"));
    assertThat(properties.client("consumer.", Map.of()))
        .isEqualTo(Map.of("bootstrap.servers", "flag:1", "client.id", "all", "linger.ms", "3"));
  }

  @Test
  void streamsGetsEverythingAndNoDefaultOutranksTheUser() {
    assertThat(properties.streams(Map.of("producer.linger.ms", 9, "application.id", "app")))
        .containsEntry("bootstrap.servers", "flag:1")
        .containsEntry("group.protocol", "streams")
        .containsEntry("main.consumer.max.poll.records", "7")
        .containsEntry("application.id", "app")
        .doesNotContainKeys("producer.linger.ms", "schema.registry.url");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost", "a:1,", "a:b", "a:65536", "ssl://user:secret@a:1"})
  void refusesAnAddressThatIsNotHostAndPort(String servers) {
    assertThatThrownBy(() -> new ClientProperties(servers, Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("HOST:PORT")
        .hasMessageNotContaining("secret");
  }

  @Test
  void topicsNeedLegalAndDistinctNames() {
    assertThatThrownBy(() -> TopicNames.withPrefix("a b")).hasMessageContaining("not a topic name");
    assertThatThrownBy(() -> new TopicNames("a", "a", "b", "c", "d", "e", "f"))
        .hasMessageContaining("two roles");
    assertThatThrownBy(() -> new TopicNames("a", "b", "c", "d", "e", "e", "f"))
        .hasMessageContaining("two roles");
  }
}
