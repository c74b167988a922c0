package io.srtl1.formats.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.srtl1.core.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Walks through JSON objects as scripts write them: one after another or in a list, and with NaN as
 * Python spells it. Each reading method takes the value that the walk has come to.
 */
public final class JsonRecords implements Closeable {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS)
          .build();

  private static final Pattern START =
      Pattern.compile(
          "(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)?(\\s|(#|//).*+)*+(\\[\\s*+)?\\{\\s*+[\"']");

  private static final Pattern NUMBER =
      Pattern.compile("NaN|-?(Infinity|\\d++(\\.\\d++)?([eE][-+]?\\d++)?)");

  private final JsonParser json;

  public JsonRecords(InputStream in) throws IOException {
    json = JSON.createParser(in);
  }

  /** Whether bytes, as a character each, start such objects in any of Unicode's encodings. */
  public static boolean startIn(String bytes) {
    return START.matcher(bytes.replace("\0", "")).lookingAt();
  }

  /** Moves to the next outermost object. False after the last. */
  public boolean nextRecord() throws IOException {
    JsonToken token = json.nextToken();
    while (token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && json.getParsingContext().getParent().inRoot())) {
      token = json.nextToken();
    }
    require(token == null || token == JsonToken.START_OBJECT, "it is not a JSON object.");
    return token != null;
  }

  /** Moves to the object's next value that is not null. Null at its end. */
  public @Nullable String nextKey() throws IOException {
    String key = json.nextFieldName();
    while (key != null && json.nextToken() == JsonToken.VALUE_NULL) {
      key = json.nextFieldName();
    }
    return key;
  }

  /** Moves to the list's next item. False at its end. */
  public boolean nextItem() throws IOException {
    return json.nextToken() != JsonToken.END_ARRAY;
  }

  public boolean isList() {
    return json.hasToken(JsonToken.START_ARRAY);
  }

  public void enterList(String name) throws IOException {
    require(isList(), name + " is not a list.");
  }

  public void enterObject(String name) throws IOException {
    require(json.hasToken(JsonToken.START_OBJECT), name + " is not a JSON object.");
  }

  public void skip() throws IOException {
    json.skipChildren();
  }

  public String text() throws IOException {
    expect(json.currentToken().isScalarValue(), "text");
    return json.getText();
  }

  /** A number may be text, as what is not finite must be. In a list, null is NaN. */
  public double number() throws IOException {
    if (json.hasToken(JsonToken.VALUE_NULL)) {
      return Double.NaN;
    } else if (json.hasToken(JsonToken.VALUE_STRING) && NUMBER.matcher(json.getText()).matches()) {
      return Double.parseDouble(json.getText());
    }
    expect(json.currentToken().isNumeric(), "a number");
    return json.getDoubleValue();
  }

  /** Read straight from its digits, a float is exactly the one that was printed. */
  public float single() throws IOException {
    return json.currentToken().isNumeric() ? json.getFloatValue() : (float) number();
  }

  public long whole() throws IOException {
    expect(json.hasToken(JsonToken.VALUE_NUMBER_INT) || number() % 1 == 0, "a whole number");
    return json.currentToken().isNumeric() ? json.getLongValue() : (long) number();
  }

  public int count() throws IOException {
    long count = whole();
    expect(count >= 0 && count <= Integer.MAX_VALUE, "a count");
    return (int) count;
  }

  public Instant time() throws IOException {
    Instant time = Timestamps.parse(text());
    expect(time != null, Timestamps.EXAMPLE);
    return requireNonNull(time);
  }

  public void require(boolean holds, String otherwise) throws JsonParseException {
    if (!holds) {
      throw new JsonParseException(json, otherwise);
    }
  }

  /**
   * Words a failure of any of these methods.
   *
   * @param kind what the line should be: "a detection event"
   */
  public InvalidInputException refusal(Path file, String kind, JsonProcessingException failure) {
    return new InvalidInputException(
        "Line %s of %s is not %s: %.300s"
            .formatted(json.currentLocation().getLineNr(), file, kind, JsonFiles.cause(failure)),
        failure);
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private void expect(boolean holds, String kind) throws IOException {
    if (!holds) {
      throw new JsonParseException(
          json, requireNonNullElse(json.currentName(), "a value") + " is not " + kind + ".");
    }
  }
}
