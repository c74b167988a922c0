package io.srtl1.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.detector.ArrayCatalogue.Version;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The settings and keys that let the array topic keep every version. */
final class ArrayTopic {
  /** The largest manifold, and room for all else. */
  static final int RECORD_BYTES = 2 * Double.BYTES * Limits.DICTIONARY_ENTRIES + (1 << 20);

  static final Map<String, String> SETTINGS =
      Map.of(
          CLEANUP_POLICY_CONFIG,
          "compact",
          MAX_MESSAGE_BYTES_CONFIG,
          Integer.toString(RECORD_BYTES));

  /** Each version has a key of its own, since a replay needs the old ones. */
  record Key(String name, Instant validFrom) {
    private static final Pattern FORM = Pattern.compile("(?s)(.+)@(-?\\d{1,18})");

    static Key of(Version version) {
      return new Key(version.array().name(), version.validFrom());
    }

    static Key parse(byte @Nullable [] bytes) {
      Matcher parts = FORM.matcher(bytes == null ? "" : new String(bytes, UTF_8));
      if (!parts.matches()) {
        throw new InvalidInputException("Its key is not NAME@MICROS.");
      }
      return new Key(
          parts.group(1), Instant.EPOCH.plus(Long.parseLong(parts.group(2)), ChronoUnit.MICROS));
    }

    byte[] bytes() {
      return toString().getBytes(UTF_8);
    }

    @Override
    public String toString() {
      return name + "@" + (validFrom.getEpochSecond() * 1_000_000 + validFrom.getNano() / 1000);
    }
  }

  private ArrayTopic() {}

  /**
   * Creates the topic if it is missing, and says what is wrong with one that would lose versions.
   */
  static Optional<String> prepare(Cluster cluster) throws IOException {
    String name = cluster.arrays().name();
    if (!cluster.hasArrayTopic()) {
      throw TopicNames.twoRoles(name);
    }
    cluster.prepare(name);
    try (Admin admin = cluster.admin()) {
      return TopicSettings.read(admin, name).retentionMs() == Long.MAX_VALUE
          ? Optional.empty()
          : Optional.of(
              "The topic "
                  + name
                  + " deletes old records, and so would lose arrays that are in use; set its cleanup.policy to compact.");
    } catch (KafkaException e) {
      return Optional.empty();
    }
  }
}
