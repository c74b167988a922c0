package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.reader.csv.CsvRows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the row that names the columns, among the titles and comments above the data. */
final class CsvHeader {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(|-|°|deg\\w*|rad\\w*|db\\w{0,2}|lin\\w*|[mu]?[vs]|[kmg]?hz|m|m/s|counts?|lsb|a\\.?u\\.?)[)\\]]?");

  private CsvHeader() {}

  /**
   * The last row that is as wide as the data, unless an earlier one names parts of samples. It has
   * no cells if there is none. A row of units under it is joined to its names.
   */
  static Row of(CsvSample sample) {
    int width = sample.data().get(0).cells().size();
    Row header = new Row(0, List.of());
    for (Row line : sample.preamble()) {
      Row row = withoutCommentMark(line, sample.separator());
      row = row.cells().size() < width ? splitAgain(row, width) : row;
      boolean wide = row.cells().size() >= width && row.cells().size() <= sample.widest();
      if (!header.cells().isEmpty()
          && row.number() == header.number() + 1
          && row.cells().stream().allMatch(UNIT.asMatchPredicate())) {
        header = withUnits(header, row);
      } else if (namesParts(row)
          ? row.cells().size() >= width
          : wide && !namesParts(header) && !isProse(line, row, sample)) {
        header = row;
      }
    }
    return header;
  }

  static boolean namesParts(Row row) {
    return NamedPairs.of(ColumnName.of(row.cells()))
        .filter(pairs -> !pairs.polar() || !pairs.firsts().isEmpty())
        .isPresent();
  }

  /** A comment, or a title between spaces, may have a word for each column by chance. */
  private static boolean isProse(Row line, Row row, CsvSample sample) {
    long names = row.cells().stream().filter(cell -> cell.matches("\\D+\\d.*|\\w")).count();
    return (line.isComment() || sample.separator() == ' ')
        && 2 * names < row.cells().size()
        && ColumnName.of(row.cells()).stream().noneMatch(ColumnName::isLabel);
  }

  private static Row withUnits(Row header, Row units) {
    return new Row(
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
  private static Row splitAgain(Row row, int width) {
    Row split = new Row(row.number(), List.of(String.join(" ", row.cells()).split("[,;\\s]+")));
    return split.cells().size() == width && namesParts(split) ? split : row;
  }

  /** NumPy writes its header as a comment. */
  private static Row withoutCommentMark(Row row, char separator) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, cells.get(0).replaceFirst("^([#%!]|//)\\s*", ""));
    if (separator == ' ') {
      cells.remove("");
    }
    return new Row(row.number(), cells);
  }
}
