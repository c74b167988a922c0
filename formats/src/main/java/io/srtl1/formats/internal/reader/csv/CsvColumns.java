package io.srtl1.formats.internal.reader.csv;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.srtl1.formats.internal.ColumnMeaning;
import io.srtl1.formats.internal.ColumnMeaning.Form;
import io.srtl1.formats.internal.CsvNumber;
import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.AngleNames;
import io.srtl1.formats.internal.reader.Hints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which columns of a text file hold the samples, and what they mean. */
final class CsvColumns {
  private static final int MOST_LABELS = 32;

  /** What the value columns are. */
  enum ValueKind {
    COMPLEX,
    /** Parts, as the header or the user says. */
    PAIRS,
    /** Parts, with nothing to say which. */
    ASSUMED_PAIRS,
    /** An odd number of real columns. */
    REAL
  }

  private final Path file;
  private final CsvSample sample;
  private final Hints hints;
  private final CsvRow header;
  private final List<ColumnName> names;
  private final @Nullable NamedPairs named;
  private final int[] values;
  private final ValueKind kind;

  CsvColumns(Path file, CsvSample sample, Hints hints) {
    this.file = file;
    this.sample = sample;
    this.hints = hints;
    header = CsvHeader.of(sample);
    names = ColumnName.of(header.cells());
    List<ColumnName> numeric =
        names.stream().filter(name -> sample.hasNumbers(name.column())).toList();
    boolean letters = ColumnName.onlyCount(names);
    List<ColumnName> unlabelled =
        numeric.stream()
            .filter(name -> letters || !name.isLabel() || sample.isComplex(name.column()))
            .toList();
    int[] all =
        names.isEmpty()
            ? IntStream.range(0, width()).dropWhile(sample::isBlank).toArray()
            : columns(unlabelled);
    boolean complex = Arrays.stream(all).anyMatch(sample::isComplex);
    Optional<NamedPairs> pairs =
        letters ? Optional.empty() : complex ? NamedPairs.cartesian(names) : NamedPairs.of(names);
    named = pairs.filter(found -> found.lone().isEmpty() || hints.columns() == null).orElse(null);
    if (named != null) {
      kind = ValueKind.PAIRS;
      values = byName(named);
    } else if (complex) {
      kind = ValueKind.COMPLEX;
      values = names.isEmpty() ? all : columns(channelsAmong(unlabelled));
    } else if (all.length % 2 == 1 || all.length == 0) {
      kind = ValueKind.REAL;
      values = all;
    } else if (hints.columns() != null) {
      kind = ValueKind.PAIRS;
      values = byPosition(all, hints.columns());
    } else if (names.isEmpty() || ColumnName.onlyCount(unlabelled)) {
      kind = ValueKind.ASSUMED_PAIRS;
      values = all;
    } else if (header.cells().stream()
        .anyMatch(cell -> cell.contains(".") && CsvNumber.parse(cell) != null)) {
      String notANumber =
          header.cells().stream()
              .filter(cell -> CsvNumber.parse(cell) == null)
              .findFirst()
              .orElse("");
      throw Refusal.of(
          file,
          "cannot be read: row %s holds %s, which is not a number.",
          header.number(),
          Refusal.quote(notANumber));
    } else {
      throw Refusal.of(
          file,
          "has a header in row %s that does not say which columns are re and im: %s. Rename them re0, im0..., or %s",
          header.number(),
          Refusal.quote(String.join(", ", header.cells())),
          hints.advice());
    }
  }

  /** The row that names the columns, with no cells if there is none. */
  CsvRow header() {
    return header;
  }

  ValueKind kind() {
    return kind;
  }

  /** The columns to read, in order: complex cells, or first part, second part, first part... */
  int[] values() {
    return values.clone();
  }

  /** The most cells that a row may have. */
  int width() {
    return Math.max(names.size(), sample.data().get(0).cells().size());
  }

  /** The header's magnitudes and phases, if it has those and the user has not said otherwise. */
  Optional<NamedPairs> polar() {
    return Optional.ofNullable(named).filter(pairs -> pairs.polar() && hints.columns() == null);
  }

  /** The other headed columns that hold numbers. A sweep's angles are among them. */
  List<ColumnName> labels() {
    Set<Integer> taken = Arrays.stream(values).boxed().collect(Collectors.toSet());
    return names.stream()
        .filter(name -> !taken.contains(name.column()) && !name.words().isEmpty())
        .filter(
            name ->
                sample.hasNumbers(name.column())
                    || name.isChannelLabel()
                    || AngleNames.isAngle(name.text()))
        .sorted(Comparator.comparing(name -> !name.isLabel()))
        .limit(MOST_LABELS)
        .toList();
  }

  /** Whether the header shows that columns are channels. Names that only count do not. */
  boolean namesChannels() {
    if (names.isEmpty()) {
      return false;
    }
    List<ColumnName> used = Arrays.stream(values).mapToObj(names::get).toList();
    boolean counted =
        ColumnName.onlyCount(used) && used.stream().noneMatch(ColumnName::namesAChannel);
    return !counted
        && used.stream()
            .noneMatch(
                name ->
                    name.namesASnapshot()
                        || (CsvNumber.parse(name.text()) != null && named == null));
  }

  private int[] byName(NamedPairs pairs) {
    ColumnMeaning meaning = hints.columns();
    if (!pairs.lone().isEmpty()) {
      throw Refusal.of(
          file,
          "has the column %s in row %s, but no column for its other part. Mend the header, or %s",
          Refusal.quote(pairs.lone().get(0).text()),
          header.number(),
          hints.advice());
    } else if (meaning == null || (pairs.polar() && meaning.form().isPolar())) {
      return pairs.columns();
    }
    int[] stated = byPosition(Arrays.stream(pairs.columns()).sorted().toArray(), meaning);
    int[] asReIm =
        IntStream.range(0, stated.length)
            .map(i -> stated[meaning.form() == Form.IM_RE ? i ^ 1 : i])
            .toArray();
    if (pairs.polar() || meaning.form().isPolar() || !Arrays.equals(asReIm, pairs.columns())) {
      hints
          .notices()
          .accept(
              "%s is read as %s says, from left to right, which is not what its header says."
                  .formatted(file, hints.columnsOption()));
    }
    return stated;
  }

  private static int[] byPosition(int[] columns, ColumnMeaning meaning) {
    return IntStream.range(0, columns.length)
        .map(i -> columns[(int) meaning.column(i / 2, i % 2, columns.length)])
        .toArray();
  }

  /** Beside complex cells, a real column is a channel only if it is named as one: the reference. */
  private List<ColumnName> channelsAmong(List<ColumnName> candidates) {
    Set<String> stems =
        candidates.stream()
            .filter(name -> sample.isComplex(name.column()))
            .map(ColumnName::stem)
            .collect(Collectors.toSet());
    boolean counted = ColumnName.onlyCount(candidates);
    Map<Boolean, List<ColumnName>> isChannel =
        candidates.stream()
            .collect(
                Collectors.partitioningBy(
                    name ->
                        counted || stems.contains(name.stem()) || name.stem().startsWith("ref")));
    List<ColumnName> realColumns = requireNonNull(isChannel.get(false));
    boolean needed = candidates.size() == hints.channels();
    if (!realColumns.isEmpty()) {
      hints
          .notices()
          .accept(
              "%s has the real columns %s beside complex ones; they are %s."
                  .formatted(
                      file,
                      Refusal.quote(
                          realColumns.stream().map(ColumnName::text).collect(joining(", "))),
                      needed ? "taken as channels, to make up the array's number" : "left out"));
    }
    return ColumnName.inChannelOrder(needed ? candidates : requireNonNull(isChannel.get(true)));
  }

  private static int[] columns(List<ColumnName> names) {
    return names.stream().mapToInt(ColumnName::column).toArray();
  }
}
