package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.reader.AngleNames;
import io.srtl1.formats.internal.reader.Parts;
import io.srtl1.formats.internal.reader.Parts.NamedPart;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a header's cell says about its column.
 *
 * @param words the name in lower case, with a space for each underscore and each camel's hump
 * @param repeated whether another column has the same name
 */
record ColumnName(int column, String text, String words, boolean repeated) {
  static final Pattern DECIBELS = Parts.word("db[a-z]{0,2}|logmag|log");
  static final Pattern LINEAR =
      Parts.word("mag|magn|magnitude|abs|amp|ampl|amplitude|lin|linear|linmag");
  static final Pattern DEGREES = Pattern.compile(Parts.word("degs?|degrees?|grad") + "|°");

  private static final Pattern SIZE =
      Pattern.compile(DECIBELS + "|" + LINEAR + "|" + Parts.word("gain|level|power|pwr"));
  private static final Pattern PHASE =
      Pattern.compile(
          DEGREES + "|" + Parts.word("phase|pha?|phs|phi|arg|ang|angle|rads?|radians?"));
  private static final String CHANNEL = "channel|chan|ch|element|elem|antenna|ant|rx|port|mic";
  private static final String SNAPSHOT = "sample|snapshot|snap|sequence|seq|frame|t";
  private static final String COUNTER = "( ?(id|idx|index|no|nr|num|number|count|#)\\.?)?";
  private static final Pattern CHANNEL_LABEL = Pattern.compile("(" + CHANNEL + ")" + COUNTER);
  private static final Pattern CHANNEL_WORD = Parts.word(CHANNEL + "|el");
  private static final Pattern SNAPSHOT_WORD = Parts.word(SNAPSHOT);
  private static final Pattern LABEL =
      Pattern.compile(
          "|#|unnamed.*|index|idx|id|n|no\\.?|nr\\.?|time.*|t ?[(\\[].*|("
              + CHANNEL
              + "|"
              + SNAPSHOT
              + "|row|sensor)"
              + COUNTER);
  private static final Pattern MEASURE =
      Parts.word(
          "range|distance|velocity|speed|doppler|snr|rssi|freq|frequency|temp|temperature|elevation|elev|date|epoch|time|timestamp|lat|latitude|lon|longitude|label|run|trial");

  static List<ColumnName> of(List<String> header) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated =
        header.stream().filter(name -> !seen.add(name)).collect(Collectors.toSet());
    return IntStream.range(0, header.size())
        .mapToObj(
            c ->
                new ColumnName(
                    c, header.get(c), Parts.words(header.get(c)), repeated.contains(header.get(c))))
        .toList();
  }

  /**
   * Channels named with each number from 0 or from 1 go in that order, and others as they stand.
   */
  static List<ColumnName> inChannelOrder(List<ColumnName> names) {
    return names.stream()
        .sorted(
            Comparator.comparingInt(areNumbered(names) ? ColumnName::number : ColumnName::column))
        .toList();
  }

  /** Whether the names only count their columns, as Var1, Var2... or A, B... do. */
  static boolean onlyCount(List<ColumnName> names) {
    boolean lettered =
        names.size() > 1
            && IntStream.range(0, names.size())
                .allMatch(i -> names.get(i).words().equals(Character.toString('a' + i)));
    return lettered
        || (names.stream().map(ColumnName::stem).distinct().count() == 1
            && names.stream().allMatch(name -> name.hasDigit() && !name.namesAPart()));
  }

  private static boolean areNumbered(List<ColumnName> names) {
    int[] numbers = names.stream().mapToInt(ColumnName::number).sorted().toArray();
    return IntStream.range(0, numbers.length)
        .allMatch(i -> numbers[i] == (numbers[0] == 1 ? i + 1 : i));
  }

  @Nullable NamedPart part(Pattern family) {
    return Parts.part(words, family);
  }

  /** A magnitude is a first part, and a phase a second. */
  @Nullable NamedPart polarPart() {
    boolean phase = has(PHASE);
    if (isLabel() || !(phase || has(SIZE))) {
      return null;
    }
    String rest = SIZE.matcher(PHASE.matcher(words).replaceAll(" ")).replaceAll(" ");
    return new NamedPart(!phase, rest.replaceAll("\\[\\D*?]|\\(\\D*?\\)|[^a-z\\d]", ""));
  }

  boolean has(Pattern word) {
    return word.matcher(words).find();
  }

  /** Whether the column says something about its row, and holds no samples. */
  boolean isLabel() {
    boolean measure = has(MEASURE) && !hasDigit();
    return measure || (AngleNames.isAngle(text) && !repeated) || LABEL.matcher(words).matches();
  }

  /** Whether the column says which channel its row is of. */
  boolean isChannelLabel() {
    return CHANNEL_LABEL.matcher(words).matches();
  }

  /** Whether the column must be the same in all the rows of one snapshot. */
  boolean namesTheSnapshot() {
    return words.matches("snap(shot)?" + COUNTER) || AngleNames.isAngle(text);
  }

  boolean namesAChannel() {
    return has(CHANNEL_WORD);
  }

  boolean namesASnapshot() {
    return has(SNAPSHOT_WORD) && !has(CHANNEL_WORD) && number() >= 0;
  }

  /** The name without its numbers. */
  String stem() {
    return words.replaceAll("[\\d\\s.]", "");
  }

  boolean hasDigit() {
    return words.chars().anyMatch(Character::isDigit);
  }

  private boolean namesAPart() {
    return has(Parts.RE_IM) || has(Parts.I_Q) || has(SIZE) || has(PHASE);
  }

  private int number() {
    return words.matches("[^-\\d]*+\\d{1,6}+\\D*+")
        ? Integer.parseInt(words.replaceAll("\\D", ""))
        : -1;
  }
}
