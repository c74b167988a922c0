package io.srtl1.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Limits;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arrays on a topic, between its publisher and its followers. */
class ArrayTopicIT {
  private static final AntennaArray FIRST = array("line", 30, 256, 1);
  private static final AntennaArray SECOND = array("line", 30, 256, 2);
  private static final Instant CHANGE = Instant.ofEpochMilli(1_700_000_000_020L);

  private final Cluster cluster = TestBroker.fresh().cluster();

  @Test
  void theTopicIsCompactedAndEachVersionHasItsOwnKey() throws Exception {
    Instant asked = Instant.now();
    Version soon = ArrayPublisher.publish(cluster, FIRST, null);
    Version old = ArrayPublisher.publish(cluster, SECOND, CHANGE);

    assertThat(soon.validFrom()).isBetween(asked.plusSeconds(4), Instant.now().plusSeconds(5));
    assertThat(SampleTraffic.read(cluster, cluster.arrays().name(), 2))
        .extracting(record -> new String(record.key(), UTF_8))
        .containsExactly(key(soon), key(old));
    try (Admin admin = cluster.admin()) {
      TopicSettings settings = TopicSettings.read(admin, cluster.arrays().name());
      assertThat(settings.compacted()).isTrue();
      assertThat(settings.retentionMs()).isEqualTo(Long.MAX_VALUE);
    }
    assertThatThrownBy(() -> ArrayPublisher.publish(cluster, FIRST, CHANGE))
        .hasMessageContaining("choose another time");
  }

  @Test
  @Tag("slow")
  void theLargestArrayFits() throws Exception {
    AntennaArray largest =
        array("largest", Limits.ELEMENTS, Limits.DICTIONARY_ENTRIES / Limits.ELEMENTS, 1);

    ArrayPublisher.publish(cluster, largest, null);

    try (ArrayFollower follower = ArrayFollower.ifPresent(cluster, List.of())) {
      assertThat(follower.catalogue().versions())
          .extracting(version -> version.array().fingerprint())
          .containsExactly(largest.fingerprint());
    }
  }

  @ParameterizedTest
  @CsvSource({"compact, too large for the topic", "delete, set its cleanup.policy to compact"})
  void aTopicThatCannotKeepTheArrayIsNamed(String policy, String advice) throws Exception {
    try (Admin admin = cluster.admin()) {
      NewTopic topic = new NewTopic(cluster.arrays().name(), 1, (short) 1);
      admin
          .createTopics(
              List.of(topic.configs(Map.of("cleanup.policy", policy, "max.message.bytes", "9000"))))
          .all()
          .get();
    }

    assertThatThrownBy(() -> ArrayPublisher.publish(cluster, SECOND, null))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(cluster.arrays().name(), advice);
  }

  @Test
  void anOnlookerFollowsATopicThatAppearsLater() throws Exception {
    try (ArrayFollower follower = ArrayFollower.ifPresent(cluster, List.of(FIRST))) {
      assertThat(follower.withFingerprint(SECOND.fingerprint())).isEmpty();

      ArrayPublisher.publish(cluster, SECOND, null);

      await()
          .atMost(Program.PATIENCE)
          .until(() -> follower.withFingerprint(SECOND.fingerprint()).isPresent());
    }
  }

  private static AntennaArray array(String name, int elements, int angles, long seed) {
    double[] values = new SplittableRandom(seed).doubles(2L * elements * angles).toArray();
    return AntennaArray.builder(name)
        .anglesDeg(IntStream.range(0, angles).mapToDouble(n -> n * 90.0 / angles).toArray())
        .manifold(new ZMatrixRMaj(elements, angles, true, values))
        .build();
  }

  private static String key(Version version) {
    return version.array().name() + "@" + version.validFrom().toEpochMilli() * 1000;
  }
}
