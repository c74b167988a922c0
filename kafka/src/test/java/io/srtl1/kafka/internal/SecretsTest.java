package io.srtl1.kafka.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.InvalidInputException;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";

  @Test
  void aFailureLosesEverySecretThatItQuotes() {
    Cluster cluster =
        cluster(
            Map.of(
                "producer.ssl.key.password",
                "hunter1",
                "sasl.jaas.config",
                MODULE + " required username=\"ann\" password=\"hunter2\";"));

    assertThat(cluster.explain(new KafkaException("ann: hunter1, hunter2, http://a:hun@ter3@b/")))
        .hasMessageEndingWith("(ann: [hidden], [hidden], http://[hidden]@b/).")
        .hasNoCause();
  }

  @ParameterizedTest
  @ValueSource(strings = {MODULE + " required password=my hunter2;", MODULE + " hunter2"})
  void aMalformedLoginIsNotQuoted(String jaas) {
    Cluster cluster =
        cluster(
            Map.of(
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                jaas));

    assertThatThrownBy(cluster::admin)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("sasl.jaas.config must be like")
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ann:hunter2@localhost", "http://ann:hunter2%@localhost", "http://ann:hunter2"})
  void aMalformedRegistryUrlIsNotQuoted(String url) {
    assertThatThrownBy(() -> cluster(Map.of("schema.registry.url", url)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }

  @Test
  void aMissingTrustStoreIsNamed() {
    Cluster cluster =
        cluster(Map.of("security.protocol", "SSL", "ssl.truststore.location", "absent.jks"));

    assertThatThrownBy(cluster::admin).hasMessageContaining("there is no file absent.jks");
  }

  /** No client of it gets as far as connecting. */
  private static Cluster cluster(Map<String, String> properties) {
    return Cluster.at("localhost:0", TopicNames.DEFAULT, properties);
  }
}
