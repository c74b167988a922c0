package io.srtl1.kafka.internal;

import io.srtl1.core.InvalidInputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The topics of one pipeline. Those of arrays and tracks may each share a name with one of the
 * first four, and that of points with any other, as long as they are not used.
 */
public record TopicNames(
    String snapshots,
    String detections,
    String truth,
    String deadLetters,
    String arrays,
    String tracks,
    String points) {
  public static final String DEFAULT_PREFIX = "radar";
  public static final TopicNames DEFAULT = withPrefix(DEFAULT_PREFIX);

  public TopicNames {
    check(arrays);
    check(tracks);
    check(points);
    Set<String> seen = new HashSet<>();
    for (String name : List.of(snapshots, detections, truth, deadLetters)) {
      check(name);
      if (!seen.add(name)) {
        throw twoRoles(name);
      }
    }
    if (arrays.equals(tracks)) {
      throw twoRoles(tracks);
    }
  }

  public static TopicNames withPrefix(String prefix) {
    return new TopicNames(
        prefix + ".snapshots",
        prefix + ".detections",
        prefix + ".truth",
        prefix + ".dead-letters",
        prefix + ".arrays",
        prefix + ".tracks",
        prefix + ".points");
  }

  boolean hasArrayTopic() {
    return !List.of(snapshots, detections, truth, deadLetters).contains(arrays);
  }

  /** Refuses a track topic that has another role. */
  public void checkTracks() {
    if (!hasTrackTopic()) {
      throw new InvalidInputException(
          "The topic "
              + tracks
              + " is given two roles; give the tracks their own with --track-topic.");
    }
  }

  boolean hasTrackTopic() {
    return !List.of(snapshots, detections, truth, deadLetters).contains(tracks);
  }

  /** Refuses a point topic that has another role. */
  public void checkPoints() {
    if (!hasPointTopic()) {
      throw new InvalidInputException(
          "The topic "
              + points
              + " is given two roles; give the points their own with --point-topic.");
    }
  }

  public boolean hasPointTopic() {
    return !List.of(snapshots, detections, truth, deadLetters, arrays, tracks).contains(points);
  }

  static InvalidInputException twoRoles(String name) {
    return new InvalidInputException(
        "The topic " + name + " is given two roles; each role needs its own.");
  }

  private static void check(String name) {
    if (!name.matches("(?!\\.\\.?$)[\\w.-]{1,249}")) {
      throw new InvalidInputException(
          "'" + name + "' is not a topic name; use up to 249 letters, digits, '.', '_' and '-'.");
    }
  }
}
