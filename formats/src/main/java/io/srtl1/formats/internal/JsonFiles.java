package io.srtl1.formats.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object as people type it: with comments, trailing commas and any quotes. */
public final class JsonFiles {
  /** With these two limits, the tree takes a small part of a 256 MB heap. */
  public static final int MOST_BYTES = 16 << 20;

  private static final int MOST_TOKENS = 1_000_000;

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .build();

  static {
    MAPPER
        .getFactory()
        .setStreamReadConstraints(
            StreamReadConstraints.builder().maxTokenCount(MOST_TOKENS).maxNestingDepth(64).build());
  }

  /** One key of the outermost object, and the line that it is on. */
  public record Member(String key, JsonNode value, int line) {}

  private JsonFiles() {}

  /**
   * The members of the object that the file holds.
   *
   * @param kind what the file should be: "an array file"
   */
  public static List<Member> read(Path file, String kind) throws IOException {
    return members(file, TextFiles.read(file, 0, Files.size(file), MOST_BYTES), kind);
  }

  /** The object in this text. The file is named in a refusal, and is not read. */
  public static JsonNode tree(Path file, String text, String kind) throws IOException {
    ObjectNode root = MAPPER.createObjectNode();
    members(file, text, kind).forEach(member -> root.set(member.key(), member.value()));
    return root;
  }

  private static List<Member> members(Path file, String text, String kind) throws IOException {
    try (JsonParser parser = MAPPER.createParser(plain(text))) {
      if (!startsObject(parser)) {
        throw Refusal.of(file, "is not %s, which is JSON and starts with '{'.", kind);
      }
      List<Member> members = new ArrayList<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        int line = parser.currentTokenLocation().getLineNr();
        parser.nextToken();
        JsonNode value = value(parser);
        members.add(new Member(key, Objects.requireNonNullElse(value, NullNode.instance), line));
      }
      if (parser.nextToken() != null) {
        throw Refusal.of(
            file,
            "has more after its closing '}', on line %s.",
            parser.currentLocation().getLineNr());
      }
      return members;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : " at line %s, column %s".formatted(at.getLineNr(), at.getColumnNr());

      throw Refusal.of(file, "cannot be read as JSON%s: %s.", place, cause(e));
    }
  }

  /** Jackson goes on to speak of its own settings, which the user cannot change. */
  static String cause(JsonProcessingException failure) {
    return failure
        .getOriginalMessage()
        .replaceFirst("(?s)( \\(start marker| \\(for |, from `|: enable `).*", "");
  }

  /** With its lenient numbers on, Jackson takes a lone point for one, and fails without a place. */
  private static @Nullable JsonNode value(JsonParser parser) throws IOException {
    try {
      return MAPPER.readTree(parser);
    } catch (NumberFormatException e) {
      throw new JsonParseException(parser, "A number has no digits", e);
    }
  }

  private static boolean startsObject(JsonParser parser) throws IOException {
    try {
      return parser.nextToken() == JsonToken.START_OBJECT;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  /** Undoes what word processors do to typed text, but not inside a plainly quoted string. */
  private static String plain(String text) {
    StringBuilder plain = new StringBuilder(text);
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '"' || c == '\n') {
        quoted = c == '"' && !quoted;
      } else if (!quoted) {
        plain.setCharAt(
            i,
            switch (c) {
              case '\u201c', '\u201d', '\u201e' -> '"';
              case '\u2018', '\u2019' -> '\'';
              case '\u2212', '\u2013' -> '-';
              case '\u00a0', '\u200b', '\u001a' -> ' ';
              default -> c;
            });
      }
    }
    return plain.toString();
  }
}
