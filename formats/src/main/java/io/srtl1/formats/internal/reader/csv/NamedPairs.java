package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.reader.Parts;
import io.srtl1.formats.internal.reader.Parts.NamedPart;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Columns that a header names as the two parts of each channel, wherever they stand.
 *
 * @param firsts real parts or magnitudes, in channel order
 * @param seconds the imaginary parts or phases that go with them
 * @param lone parts whose other part is missing
 */
record NamedPairs(
    boolean polar, List<ColumnName> firsts, List<ColumnName> seconds, List<ColumnName> lone) {

  /** Letters that mean other things too. They count only if they name every column. */
  private static final List<Pattern> AMBIGUOUS_LETTERS =
      List.of(
          Parts.R_I,
          Parts.word("(x)|y"),
          Parts.word("(cos)|sin"),
          Parts.ending("(re|real)|im|imag"),
          Parts.ending("(i)|q"),
          Parts.ending("(r)|i"),
          Pattern.compile("^(?:(real|re)|imag|im)"),
          Pattern.compile("^(?:(i)|q)"));

  /** By the first family of names of which the header has both parts. */
  static Optional<NamedPairs> of(List<ColumnName> names) {
    return cartesian(names)
        .or(() -> join(names, true, ColumnName::polarPart))
        .or(() -> byAmbiguousLetters(names));
  }

  static Optional<NamedPairs> cartesian(List<ColumnName> names) {
    return join(names, false, name -> name.part(Parts.RE_IM))
        .or(() -> join(names, false, name -> name.part(Parts.I_Q)));
  }

  /** First part, second part, first part... */
  int[] columns() {
    return IntStream.range(0, 2 * firsts.size())
        .map(i -> (i % 2 == 0 ? firsts : seconds).get(i / 2).column())
        .toArray();
  }

  static boolean areIn(CsvRow row) {
    return of(ColumnName.of(row.cells()))
        .filter(pairs -> !pairs.polar() || !pairs.firsts().isEmpty())
        .isPresent();
  }

  private static Optional<NamedPairs> byAmbiguousLetters(List<ColumnName> names) {
    long samples = names.stream().filter(name -> !name.isLabel()).count();
    return AMBIGUOUS_LETTERS.stream()
        .flatMap(family -> join(names, false, name -> name.part(family)).stream())
        .filter(pairs -> 2L * pairs.firsts().size() == samples)
        .findFirst();
  }

  private static Optional<NamedPairs> join(
      List<ColumnName> names, boolean polar, Function<ColumnName, @Nullable NamedPart> parts) {
    Map<NamedPart, Queue<ColumnName>> waiting = new HashMap<>();
    Map<ColumnName, ColumnName> secondByFirst = new HashMap<>();
    for (ColumnName name : names) {
      NamedPart part = parts.apply(name);
      if (part != null) {
        ColumnName other = waiting.getOrDefault(part.other(), new ArrayDeque<>()).poll();
        if (other == null) {
          waiting.computeIfAbsent(part, key -> new ArrayDeque<>()).add(name);
        } else {
          secondByFirst.put(part.first() ? name : other, part.first() ? other : name);
        }
      }
    }
    if (secondByFirst.isEmpty()
        && waiting.keySet().stream().map(NamedPart::first).distinct().count() < 2) {
      return Optional.empty();
    }
    List<ColumnName> firsts = ColumnName.inChannelOrder(List.copyOf(secondByFirst.keySet()));
    // Beside numbered gains and phases, a bare "deg" or "power" describes the row.
    List<ColumnName> lone =
        waiting.entrySet().stream()
            .filter(
                entry ->
                    !polar
                        || firsts.size() < 2
                        || !entry.getKey().whole().isEmpty()
                        || waiting.containsKey(entry.getKey().other()))
            .flatMap(entry -> entry.getValue().stream())
            .sorted(Comparator.comparingInt(ColumnName::column))
            .toList();
    return Optional.of(
        new NamedPairs(polar, firsts, firsts.stream().map(secondByFirst::get).toList(), lone));
  }
}
