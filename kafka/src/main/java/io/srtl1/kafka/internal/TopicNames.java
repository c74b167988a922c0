package io.srtl1.kafka.internal;

import io.srtl1.core.InvalidInputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The topics of one pipeline. The array topic may share a name with another, as long as it is not
 * used.
 */
public record TopicNames(
    String snapshots, String detections, String truth, String deadLetters, String arrays) {
  public static final String DEFAULT_PREFIX = "radar";
  public static final TopicNames DEFAULT = withPrefix(DEFAULT_PREFIX);

  public TopicNames {
    check(arrays);
    Set<String> seen = new HashSet<>();
    for (String name : List.of(snapshots, detections, truth, deadLetters)) {
      check(name);
      if (!seen.add(name)) {
        throw new InvalidInputException(
            "The topic " + name + " is given two roles; each role needs its own.");
      }
    }
  }

  public static TopicNames withPrefix(String prefix) {
    return new TopicNames(
        prefix + ".snapshots",
        prefix + ".detections",
        prefix + ".truth",
        prefix + ".dead-letters",
        prefix + ".arrays");
  }

  boolean hasArrayTopic() {
    return !List.of(snapshots, detections, truth, deadLetters).contains(arrays);
  }

  private static void check(String name) {
    if (!name.matches("(?!\\.\\.?$)[\\w.-]{1,249}")) {
      throw new InvalidInputException(
          "'" + name + "' is not a topic name; use up to 249 letters, digits, '.', '_' and '-'.");
    }
  }
}
