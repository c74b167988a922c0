package io.srtl1.cli.internal.option;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads Java properties as Kafka's tools do, and warns where that is seldom what the writer meant.
 * A warning gives a line's number and never its text, any part of which may be a password.
 */
final class PropertiesText {
  private static final Pattern COMMENT = Pattern.compile("[ \\t\\f]*[#!]");
  private static final Pattern EDGE_SPACE = Pattern.compile("^[\\h\\s]+|(?<![\\h\\s])[\\h\\s]++$");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"|'[^']*'|“[^”]*”");
  private static final Pattern LATE_COMMENT = Pattern.compile("[^\"']*\\s#.*");

  /** A Windows path, or a space after the backslash that should continue a line. */
  private static final Pattern STRAY_BACKSLASH =
      Pattern.compile("\\\\[\\w&&[^nu]]|\\b[A-Za-z]:\\\\n|\\\\\\h+$");

  /** Kafka's names have dots, but for these two. */
  private static final Pattern LIKELY_NAME = Pattern.compile("acks|retries|[a-z][\\w-]*\\.\\S+");

  private final Map<String, String> values = new TreeMap<>();
  private final Consumer<String> warnings;
  private int lineNumber;

  private PropertiesText(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  static Map<String, String> read(byte[] bytes, Consumer<String> warnings) throws IOException {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 2));
    boolean utf16 = start.equals("feff") || start.equals("fffe");
    byte[] narrow = utf16 ? new String(bytes, UTF_16).getBytes(UTF_8) : bytes;
    PropertiesText text = new PropertiesText(warnings);
    text.readLines(new String(narrow, ISO_8859_1).lines().toList());
    return text.values;
  }

  private void readLines(List<String> rawLines) throws IOException {
    StringBuilder entry = new StringBuilder();
    for (String raw : rawLines) {
      lineNumber++;
      if (raw.indexOf(0) >= 0) {
        throw new IOException("line " + lineNumber + " is not text; save the file as UTF-8");
      }
      String line = new String(raw.getBytes(ISO_8859_1), UTF_8).replace("\uFEFF", "");
      if (entry.isEmpty() && COMMENT.matcher(line).lookingAt()) {
        continue;
      } else if (line.contains("\uFFFD")) {
        warn("is not UTF-8, and is read as Latin-1; save the file as UTF-8");
        line = raw;
      }
      String unpaired = line.replace("\\\\", "/");
      if (STRAY_BACKSLASH.matcher(unpaired).find()) {
        warn("has a backslash that is read as an escape; write \\\\ for one, or / in a path");
      }
      entry.append(line).append('\n');
      if (!unpaired.endsWith("\\")) {
        add(entry.toString());
        entry.setLength(0);
      }
    }
    add(entry.toString());
  }

  private void add(String entry) throws IOException {
    Properties parsed = new Properties();
    try {
      parsed.load(new StringReader(entry.replaceFirst("^\\h+", "")));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "line " + lineNumber + " has \\u without four hex digits; write \\\\ for a backslash", e);
    }
    for (String name : parsed.stringPropertyNames()) {
      add(trim(name), trim(parsed.getProperty(name)));
    }
  }

  private void add(String name, String value) {
    String earlier = values.put(name, value);
    if (!LIKELY_NAME.matcher(name).matches()) {
      warn("sets nothing that Kafka knows; a flag is written srtl1.FLAG=VALUE");
    } else if (earlier != null && !earlier.equals(value)) {
      warn("sets a key again, and replaces its earlier value");
    } else if (QUOTED.matcher(value).matches()) {
      warn("has quotes around its value, which count as part of it");
    } else if (LATE_COMMENT.matcher(value).matches()) {
      warn("has a # after its value, which counts as part of it; a comment needs its own line");
    }
  }

  /** Text from a web page has no-break spaces, which {@link String#strip} keeps. */
  private static String trim(String text) {
    return EDGE_SPACE.matcher(text.strip()).replaceAll("");
  }

  private void warn(String predicate) {
    warnings.accept("line " + lineNumber + " " + predicate);
  }
}
