package io.srtl1.schemas.internal.registry;

import static java.util.stream.Collectors.joining;
import static org.apache.kafka.common.config.AbstractConfig.CONFIG_PROVIDERS_CONFIG;
import static org.apache.kafka.common.config.ConfigTransformer.DEFAULT_PATTERN;
import static org.apache.kafka.common.config.SaslConfigs.SASL_JAAS_CONFIG;

import io.srtl1.schemas.internal.ConfigVariables;
import io.srtl1.schemas.internal.Text;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.config.types.Password;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The registry's share of a client's properties, under the names that Confluent's client uses. No
 * message quotes a value, since many are secrets.
 */
public final class RegistryProperties {
  static final String PREFIX = "schema.registry.";

  private static final Logger LOG = LoggerFactory.getLogger(RegistryProperties.class);
  private static final Pattern OWN =
      Pattern.compile("(schema\\.registry|basic\\.auth|bearer\\.auth)\\..*");

  /** These may be meant for Confluent's own serdes in the same application, so they only warn. */
  private static final Set<String> UNUSED =
      Set.of(
          "auto.register.schemas",
          "use.latest.version",
          "use.schema.id",
          "normalize.schemas",
          "value.subject.name.strategy",
          "context.name.strategy",
          "proxy.host");

  private final Map<String, String> values;

  public RegistryProperties(Map<String, ?> all) {
    Map<String, String> wanted = new TreeMap<>();
    all.forEach(
        (name, value) -> {
          if (value != null && isWanted(name)) {
            wanted.put(name, text(value));
          }
          if (UNUSED.contains(name.replace(PREFIX, ""))) {
            LOG.warn("srtl1's schema registry client does not use {}.", Text.printable(name));
          }
        });
    boolean hasVariables = wanted.values().stream().anyMatch(DEFAULT_PATTERN.asPredicate());
    values = new TreeMap<>(hasVariables ? ConfigVariables.resolve(wanted) : wanted);
    values.forEach(
        (name, value) -> {
          if (isOwn(name) && DEFAULT_PATTERN.matcher(value).lookingAt()) {
            throw refusal(name + " holds a variable whose provider is not in config.providers");
          }
        });
  }

  public static boolean isOwn(String name) {
    return OWN.matcher(name).matches();
  }

  static IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException(
        "The schema registry's settings cannot be used: " + problem + ".");
  }

  /** A name counts with {@link #PREFIX} and without. An empty value counts as none. */
  Optional<String> get(String name) {
    List<String> given =
        Stream.of(name, PREFIX + name)
            .map(key -> values.getOrDefault(key, ""))
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    if (given.size() > 1) {
      throw refusal(name + " and " + PREFIX + name + " differ");
    }
    return given.stream().findFirst();
  }

  String require(String name, String neededBy) {
    return get(name).orElseThrow(() -> refusal(neededBy + " needs " + name));
  }

  /** Those that start with {@link #PREFIX} and this, by their names without the prefix. */
  Map<String, String> group(String start) {
    Map<String, String> group = new TreeMap<>();
    values.forEach(
        (name, value) -> {
          if (name.startsWith(PREFIX + start)) {
            group.put(name.substring(PREFIX.length()), value);
          }
        });
    return group;
  }

  /** Refuses any name that starts like this, and whose rest is not one of those known. */
  void allowOnly(String start, Set<String> known) {
    for (String name : values.keySet()) {
      String bare = name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name;
      if (bare.startsWith(start) && !known.contains(bare.substring(start.length()))) {
        throw refusal("srtl1 does not support " + name);
      }
    }
  }

  private static boolean isWanted(String name) {
    return isOwn(name) || name.equals(SASL_JAAS_CONFIG) || name.startsWith(CONFIG_PROVIDERS_CONFIG);
  }

  private static String text(Object value) {
    if (value instanceof Password password) {
      return password.value();
    } else if (value instanceof Collection<?> list) {
      return list.stream().map(String::valueOf).collect(joining(","));
    }
    return value instanceof Class<?> type ? type.getName() : value.toString();
  }
}
