package io.srtl1.formats.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.JsonFiles.Member;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JSON object that someone typed: keys in any letter case, and no key that is not known. */
public final class TypedObject {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  private final Map<String, Member> members = new HashMap<>();

  public TypedObject(List<Member> given, List<String> keys) {
    for (Member member : given) {
      String key =
          keys.stream()
              .filter(known -> bare(known).equals(bare(member.key())))
              .findFirst()
              .orElseThrow(() -> unknown(member, keys));
      if (members.put(key, member) != null) {
        throw at(member, key + " is given twice.");
      }
    }
    members.values().removeIf(member -> member.value().isNull());
  }

  /** The text without what people vary: letter case, spaces, hyphens and underscores. */
  public static String bare(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[-_\\h]", "");
  }

  public boolean has(String key) {
    return members.containsKey(key);
  }

  public boolean is(String key, Predicate<JsonNode> kind) {
    return has(key) && kind.test(value(key));
  }

  public TypedObject object(String key, List<String> keys) {
    int line = member(key).line();
    return new TypedObject(
        value(key).properties().stream()
            .map(entry -> new Member(entry.getKey(), entry.getValue(), line))
            .toList(),
        keys);
  }

  public String text(String key) {
    if (!value(key).isTextual() && !value(key).isIntegralNumber()) {
      throw mustBe(key, "text in quotes", value(key));
    }
    String text = value(key).asText().strip();
    if (text.indexOf(TextFiles.UNREADABLE) >= 0) {
      throw refuse(key, "has a character in an unknown encoding; save the file as UTF-8.");
    }
    return text;
  }

  public double number(String key) {
    return number(key, value(key), "a number");
  }

  public int integer(String key) {
    return whole(key, number(key));
  }

  /** A list of numbers. A lone number is a list of one, as MATLAB's jsonencode writes it. */
  public double[] numbers(String key) {
    return numbers(key, value(key));
  }

  /** A list of lists of numbers. An entry that is a lone number is a list of one. */
  public double[][] rows(String key) {
    return entries(value(key)).map(row -> numbers(key, row)).toArray(double[][]::new);
  }

  public int[] integers(String key) {
    return Arrays.stream(numbers(key)).mapToInt(number -> whole(key, number)).toArray();
  }

  /** The complaint continues a sentence whose subject is the key. */
  public InvalidInputException refuse(String key, String complaint) {
    return at(member(key), key + " " + complaint);
  }

  private Member member(String key) {
    return Objects.requireNonNull(members.get(key), key);
  }

  private JsonNode value(String key) {
    return member(key).value();
  }

  private static Stream<JsonNode> entries(JsonNode list) {
    return list.isArray() ? IntStream.range(0, list.size()).mapToObj(list::get) : Stream.of(list);
  }

  private double[] numbers(String key, JsonNode list) {
    return entries(list).mapToDouble(entry -> number(key, entry, "a list of numbers")).toArray();
  }

  private double number(String key, JsonNode value, String kind) {
    String text = value.asText().strip();
    double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw mustBe(key, kind, value);
    }
    return number;
  }

  private int whole(String key, double number) {
    if (number != (int) number) {
      throw refuse(key, "holds " + number + ", which is not a whole number of a usable size.");
    }
    return (int) number;
  }

  private InvalidInputException mustBe(String key, String kind, JsonNode found) {
    String text = found.isTextual() ? found.asText() : found.toString();
    return refuse(key, "must be %s, but holds %s.".formatted(kind, Refusal.quote(text)));
  }

  private static InvalidInputException at(Member member, String sentence) {
    return new InvalidInputException("On line " + member.line() + ", " + sentence);
  }

  private static InvalidInputException unknown(Member member, List<String> keys) {
    String typed = bare(member.key());
    String advice =
        keys.stream()
            .filter(key -> typed.length() <= 2 * key.length() && resembles(typed, bare(key)))
            .min(Comparator.comparingInt(key -> edits(typed, bare(key))))
            .map(key -> "did you mean '" + key + "'?")
            .orElse("the keys are " + String.join(", ", keys) + ".");
    return at(member, "the key " + Refusal.quote(member.key()) + " is unknown; " + advice);
  }

  private static boolean resembles(String typed, String key) {
    return edits(typed, key) <= key.length() / 2 || (typed.length() > 2 && key.contains(typed));
  }

  /** Levenshtein's distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
