package io.srtl1.schemas.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of a registry's URLs, with the {@code user:password} that it held kept apart. */
record Node(String url, @Nullable String userInfo) {
  /** Laxer than {@link URI} about the password, which people do not escape. */
  private static final Pattern URL =
      Pattern.compile(
          "(https?://)(?:(.*)@)?((?:[\\w.-]+|\\[[\\w:.]+])(?::\\d{1,5})?(?:/[\\w.~:-]+)*)/*");

  /** Reads URLs with commas between. */
  static List<Node> parseAll(String urls) {
    return Arrays.stream(urls.split(",\\s*(?=https?://)")).map(Node::parse).toList();
  }

  private static Node parse(String url) {
    Matcher parts = URL.matcher(url.strip());
    try {
      if (parts.matches() && URI.create(parts.group(1) + parts.group(3)).getPort() <= 0xFFFF) {
        String own = parts.group(2);
        return new Node(
            parts.group(1) + parts.group(3),
            own == null ? null : URLDecoder.decode(own.replace("+", "%2B"), UTF_8));
      }
    } catch (IllegalArgumentException e) {
      // Its message may quote the password.
    }
    throw new IllegalArgumentException(
        "The schema registry's URL must have the form http[s]://[USER:PASSWORD@]HOST[:PORT][/PATH],"
            + " with any % in the password written as %25.");
  }

  @Override
  public String toString() {
    return url;
  }
}
