package io.srtl1.schemas.internal;

import static org.apache.kafka.common.config.AbstractConfig.CONFIG_PROVIDERS_CONFIG;
import static org.apache.kafka.common.config.ConfigTransformer.DEFAULT_PATTERN;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;

/** Fills in {@code ${provider:path:key}} from {@code config.providers}, as Kafka's clients do. */
public final class ConfigVariables {
  private ConfigVariables() {}

  /**
   * Gives the same properties, with their variables filled in.
   *
   * @throws IllegalArgumentException if a provider fails, or lacks a value. Kafka would keep the
   *     variable's name as the value, and so try it as a password.
   */
  public static Map<String, String> resolve(Map<String, String> properties) {
    String providers = properties.get(CONFIG_PROVIDERS_CONFIG);
    if (providers == null) {
      return properties;
    }
    Map<String, String> resolved = new HashMap<>();
    try {
      resolved.putAll(new AbstractConfig(new ConfigDef(), properties, false).originalsStrings());
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "config.providers cannot be used (%s).".formatted(e.getMessage()), e);
    }
    List<String> names = List.of(providers.strip().split("\\s*,\\s*"));
    properties.forEach(
        (property, value) ->
            unfilled(value, resolved.getOrDefault(property, value), names)
                .ifPresent(
                    variable -> {
                      throw new IllegalArgumentException(
                          "config.providers has no value for %s in %s."
                              .formatted(variable, property));
                    }));
    return resolved;
  }

  private static Optional<String> unfilled(String before, String after, List<String> providers) {
    return DEFAULT_PATTERN
        .matcher(before)
        .results()
        .filter(variable -> providers.contains(variable.group(1)))
        .map(variable -> variable.group())
        .filter(after::contains)
        .findFirst();
  }
}
