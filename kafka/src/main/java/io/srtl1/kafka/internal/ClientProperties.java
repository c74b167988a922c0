package io.srtl1.kafka.internal;

import static org.apache.kafka.clients.CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;
import static org.apache.kafka.clients.CommonClientConfigs.SECURITY_PROTOCOL_CONFIG;

import io.srtl1.core.InvalidInputException;
import io.srtl1.schemas.internal.SchemaRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.utils.Utils;

/**
 * The user's Kafka properties, dealt out to each kind of client. Prefixes work as in Kafka Streams:
 * {@code producer.acks} reaches producers alone, and wins over {@code acks}.
 */
final class ClientProperties {
  private static final List<String> PREFIXES =
      List.of("admin.", "producer.", "consumer.", "main.consumer.");

  /** These suit the processor's clients. In a plain client they would join or fence its work. */
  private static final Set<String> STREAMS_ONLY =
      Set.of(
          "group.id",
          "group.instance.id",
          "group.protocol",
          "enable.auto.commit",
          "transactional.id");

  private final String bootstrapServers;
  private final Map<String, String> given;

  ClientProperties(String bootstrapServers, Map<String, String> given) {
    for (String server : bootstrapServers.split(",", -1)) {
      if (!server.strip().matches("(\\w+://)?([\\w.-]+|\\[[\\w:.%]+]):\\d{1,5}")
          || Utils.getPort(server.strip()) > 0xFFFF) {
        throw new InvalidInputException(
            "The bootstrap server must be HOST:PORT, not '" + Secrets.hideInUrls(server) + "'.");
      }
    }
    this.bootstrapServers = bootstrapServers;
    this.given = new HashMap<>(given);
    this.given.keySet().removeIf(SchemaRegistry::owns);
  }

  boolean useTls() {
    Object protocol = client("admin.", Map.of()).get(SECURITY_PROTOCOL_CONFIG);
    return String.valueOf(protocol).matches("(?i).*SSL");
  }

  /** Streams deals out prefixed properties itself. */
  Map<String, Object> streams(Map<String, ?> defaults) {
    Map<String, Object> properties = new HashMap<>(defaults);
    // A default such as producer.linger.ms would otherwise win over the user's linger.ms.
    for (String prefix : PREFIXES) {
      given.keySet().forEach(name -> properties.remove(prefix + name));
    }
    properties.putAll(given);
    properties.put(BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    return properties;
  }

  /** For the kind of client with this prefix. Kafka ignores the properties of other kinds. */
  Map<String, Object> client(String prefix, Map<String, ?> defaults) {
    Map<String, Object> properties = new HashMap<>(given);
    properties.keySet().removeIf(name -> PREFIXES.stream().anyMatch(name::startsWith));
    given.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            properties.put(name.substring(prefix.length()), value);
          }
        });
    properties.keySet().removeAll(STREAMS_ONLY);
    defaults.forEach(properties::putIfAbsent);
    properties.put(BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    return properties;
  }
}
