package io.srtl1.formats.internal.reader;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a header's cell says about its column.
 *
 * @param words the name in lower case, with a space for each underscore and each camel's hump
 */
record ColumnName(int column, String words) {
  /** The two families of names for a complex number's parts. Group 1 is the real part. */
  static final Pattern RE_IM = word("(re|real)|im|imag|imaginary");

  static final Pattern I_Q = word("(i)|q");

  private static final Pattern POLAR = word("mag|magnitude|abs|amp|amplitude|db|phase|arg");
  private static final Pattern ANGLE =
      Pattern.compile("(angles?|az|azimuth|bearing|theta)\\W*+(deg\\w*+)?\\W*+");
  private static final Pattern LABEL =
      Pattern.compile(
          "|unnamed.*|index|idx|id|n|no|t|time.*|sample|snapshot|sequence|frame|element|channel");

  /** One part of a channel. The channel is the rest of the column's name. */
  record Part(boolean real, String channel) {
    Part other() {
      return new Part(!real, channel);
    }
  }

  static List<ColumnName> of(List<String> header) {
    return IntStream.range(0, header.size())
        .mapToObj(
            c ->
                new ColumnName(
                    c,
                    header
                        .get(c)
                        .replaceAll("(?<=[a-z])(?=[A-Z])|_", " ")
                        .toLowerCase(Locale.ROOT)))
        .toList();
  }

  /**
   * Channels named with each number from 0 or from 1 go in that order, and others as they stand.
   */
  static List<ColumnName> inChannelOrder(List<ColumnName> names) {
    int[] numbers = names.stream().mapToInt(ColumnName::number).sorted().toArray();
    boolean counted =
        IntStream.range(0, numbers.length)
            .allMatch(i -> numbers[i] == (numbers[0] == 1 ? i + 1 : i));
    return names.stream()
        .sorted(Comparator.comparingInt(counted ? ColumnName::number : ColumnName::column))
        .toList();
  }

  @Nullable Part part(Pattern family) {
    Matcher part = family.matcher(words);
    return part.find()
        ? new Part(part.group(1) != null, part.replaceFirst("").replace(" ", ""))
        : null;
  }

  boolean isPolar() {
    return POLAR.matcher(words).find();
  }

  boolean isAngle() {
    return ANGLE.matcher(words).matches();
  }

  /** Whether the column says something about its row, and holds no samples. */
  boolean isLabel() {
    return isAngle() || LABEL.matcher(words).matches();
  }

  private int number() {
    return words.matches("[^-\\d]*+\\d{1,6}+\\D*+")
        ? Integer.parseInt(words.replaceAll("\\D", ""))
        : -1;
  }

  private static Pattern word(String choices) {
    return Pattern.compile("(?<![a-z])(?:" + choices + ")(?![a-z])");
  }
}
