package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the row that names the columns, among the titles and comments above the data. */
public final class CsvHeader {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(|-|°|deg\\w*|rad\\w*|db\\w{0,2}|lin\\w*|[mu]?[vs]|[kmg]?hz|m|m/s|counts?|lsb|a\\.?u\\.?)[)\\]]?");

  private CsvHeader() {}

  /**
   * The last row that is as wide as the data, unless an earlier one names parts of samples. It has
   * no cells if there is none. A row of units under it is joined to its names.
   */
  static CsvRow of(CsvSample sample) {
    int width = sample.data().get(0).cells().size();
    CsvRow header = new CsvRow(0, List.of());
    for (CsvRow line : sample.preamble()) {
      CsvRow row = withoutCommentMark(line, sample.separator());
      row = row.cells().size() < width ? splitAgain(row, width) : row;
      boolean wide = row.cells().size() >= width && row.cells().size() <= sample.widest();
      if (!header.cells().isEmpty()
          && row.number() == header.number() + 1
          && row.cells().stream().allMatch(UNIT.asMatchPredicate())) {
        header = withUnits(header, row);
      } else if (NamedPairs.areIn(row)
          ? row.cells().size() >= width
          : wide && !NamedPairs.areIn(header) && !isProse(line, row, sample)) {
        header = row;
      }
    }
    return header;
  }

  /**
   * The last row that passes a test, with any units under it; or else the usual one, however short.
   */
  public static CsvRow passing(CsvSample sample, Predicate<List<String>> test) {
    CsvRow header = null;
    for (CsvRow line : sample.preamble()) {
      CsvRow row = withoutCommentMark(line, sample.separator());
      if (test.test(row.cells())) {
        header =
            new CsvRow(
                row.number(),
                row.cells(),
                row.cells().size() + line.fields() - line.cells().size());
      } else if (header != null
          && row.number() == header.number() + 1
          && !line.isComment()
          && row.isText()) {
        CsvRow names = header;
        header =
            new CsvRow(
                row.number(),
                IntStream.range(0, names.cells().size())
                    .mapToObj(c -> (names.cell(c) + " " + row.cell(c)).strip())
                    .toList(),
                names.fields());
        header = test.test(header.cells()) ? header : names;
      }
    }
    if (header != null) {
      return header;
    }
    CsvRow usual = of(sample);
    Stream<CsvRow> texts =
        sample.preamble().stream().filter(row -> row.isText() && !row.isComment());
    return usual.cells().isEmpty() ? texts.reduce((above, below) -> below).orElse(usual) : usual;
  }

  /** Whether there are complex cells, pairs of parts, or a numbered column for each channel. */
  public static boolean namesSamples(CsvRow header, CsvSample sample) {
    List<ColumnName> names = ColumnName.of(header.cells());
    return IntStream.range(0, sample.widest()).anyMatch(sample::isComplex)
        || NamedPairs.cartesian(names).isPresent()
        || NamedPairs.of(names)
            .filter(
                pairs ->
                    pairs.firsts().size() > 1
                        || names.stream().anyMatch(ColumnName::isChannelLabel))
            .isPresent()
        || names.stream().filter(name -> !name.isLabel() && name.hasDigit()).count() >= 4;
  }

  /** A comment, or a title between spaces, may have a word for each column by chance. */
  private static boolean isProse(CsvRow line, CsvRow row, CsvSample sample) {
    long names = row.cells().stream().filter(cell -> cell.matches("\\D+\\d.*|\\w")).count();
    return (line.isComment() || sample.separator() == ' ')
        && 2 * names < row.cells().size()
        && ColumnName.of(row.cells()).stream().noneMatch(ColumnName::isLabel);
  }

  private static CsvRow withUnits(CsvRow header, CsvRow units) {
    return new CsvRow(
        header.number(),
        IntStream.range(0, header.cells().size())
            .mapToObj(
                c ->
                    units.cell(c).matches("(?i).?(°|deg|rad|db|lin).*")
                        ? header.cell(c) + " " + units.cell(c)
                        : header.cell(c))
            .toList());
  }

  /** NumPy takes a header as one string, which users often separate unlike the numbers. */
  private static CsvRow splitAgain(CsvRow row, int width) {
    CsvRow split =
        new CsvRow(row.number(), List.of(String.join(" ", row.cells()).split("[,;\\s]+")));
    return split.cells().size() == width && NamedPairs.areIn(split) ? split : row;
  }

  /** NumPy writes its header as a comment. */
  private static CsvRow withoutCommentMark(CsvRow row, char separator) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, cells.get(0).replaceFirst("^([#%!]|//)\\s*", ""));
    if (separator == ' ') {
      cells.remove("");
    }
    return new CsvRow(row.number(), cells);
  }
}
