package io.srtl1.kafka.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes secrets out of text that others wrote, before it is shown. */
public final class Secrets {
  private static final String HIDDEN = "[hidden]";
  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i).*(password|secret|jaas\\.config|user\\.info|\\.key|\\.token)");
  private static final Pattern IN_JAAS =
      Pattern.compile("(?i)(?<=(?:password|secret)\\s?=\\s?[\"'])[^\"']+");
  private static final Pattern IN_URL = Pattern.compile("(?<=://)\\S*(?=@)");

  private final List<String> values;

  Secrets(Map<String, String> properties) {
    values =
        properties.entrySet().stream()
            .filter(property -> SECRET_NAME.matcher(property.getKey()).matches())
            .map(Map.Entry::getValue)
            .flatMap(Secrets::withParts)
            .filter(value -> !value.isBlank())
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  /** Hides the {@code user:password} of any URL. */
  public static String hideInUrls(String text) {
    return IN_URL.matcher(text).replaceAll(HIDDEN);
  }

  String hide(String text) {
    String safe = text;
    for (String value : values) {
      safe = safe.replace(value, HIDDEN);
    }
    return hideInUrls(safe);
  }

  private static Stream<String> withParts(String value) {
    return Stream.concat(
        Stream.of(value), IN_JAAS.matcher(value).results().map(MatchResult::group));
  }
}
