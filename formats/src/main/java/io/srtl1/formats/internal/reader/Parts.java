package io.srtl1.formats.internal.reader;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that people and programs give to the two parts of a complex number. */
public final class Parts {
  /** Each has the real part as group 1. */
  public static final Pattern RE_IM =
      word("(re|real|realteil)|im|img|imag|imaginary|imagin.{1,2}rteil");

  public static final Pattern I_Q = word("(i|in[- ]?phase)|q|quad|quadrature");
  public static final Pattern R_I = word("(r)|i");

  private static final Set<String> PAIRS =
      Set.of("re im", "real imag", "real imaginary", "r i", "i q", "inphase quadrature");

  /** One part of something. The rest of the name says of what. */
  public record NamedPart(boolean first, String whole) {
    public NamedPart other() {
      return new NamedPart(!first, whole);
    }
  }

  private Parts() {}

  /** Whether these are the names of a record's real and imaginary fields. */
  public static boolean arePair(String first, String second) {
    return PAIRS.contains((first + " " + second).toLowerCase(Locale.ROOT));
  }

  /** A name in lower case, with a space for each underscore and each camel's hump. */
  public static String words(String name) {
    return name.replace("dB", " db ")
        .replaceAll("(?<=[a-z])(?=[A-Z])|(?<=\\b[IQ])(?=[A-Z]?[a-z]*[dD]ata)|_", " ")
        .toLowerCase(Locale.ROOT)
        .strip();
  }

  /** Which part of this family the words name, if any. */
  public static @Nullable NamedPart part(String words, Pattern family) {
    Matcher part = family.matcher(words);
    return part.find()
        ? new NamedPart(part.group(1) != null, part.replaceFirst("").replace(" ", ""))
        : null;
  }

  /** Finds one of these where it ends a longer word, as in yr and yi. */
  public static Pattern ending(String choices) {
    return Pattern.compile("(?<=[a-z])(?:" + choices + ")(?![a-z])");
  }

  /** Finds any of these words, where it stands between things that are not letters. */
  public static Pattern word(String choices) {
    return Pattern.compile("(?<![a-z])(?:" + choices + ")(?![a-z])");
  }
}
