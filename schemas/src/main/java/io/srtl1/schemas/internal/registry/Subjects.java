package io.srtl1.schemas.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of subjects. One outside the default context is written {@code :.CONTEXT:NAME}. */
public final class Subjects {
  private static final Pattern CONTEXT = Pattern.compile(":\\.[^:]*:");

  private Subjects() {}

  public static String ofValues(String topic) {
    return topic + "-value";
  }

  public static String path(String subject) {
    return "/subjects/" + escape(subject);
  }

  static String escape(String subject) {
    return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }

  /** A reference that names no context means that of the schema which makes it. */
  static String inContextOf(String parent, String subject) {
    Matcher context = CONTEXT.matcher(parent);
    boolean inherits = context.lookingAt() && !CONTEXT.matcher(subject).lookingAt();
    return inherits ? context.group() + subject : subject;
  }
}
