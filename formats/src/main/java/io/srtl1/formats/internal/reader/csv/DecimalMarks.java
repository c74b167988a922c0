package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.Refusal;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Watches a file's numbers, so that a thousands separator is never read as a decimal mark. */
public final class DecimalMarks {
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final Path file;
  private final char usual;
  private char mark;
  private String firstCell = "";
  private long firstRow;
  private boolean certain;

  /** Between semicolons the usual mark is a comma, and elsewhere a point. */
  public DecimalMarks(Path file, char separator) {
    this.file = file;
    usual = separator == ';' ? ',' : '.';
  }

  public void see(String cell, long row) {
    see('.', cell, row);
    see(',', cell, row);
  }

  private void see(char candidate, String cell, long row) {
    if (cell.indexOf(candidate) < 0) {
      return;
    }
    if (firstCell.isEmpty()) {
      mark = candidate;
      firstCell = cell;
      firstRow = row;
    } else if (candidate != mark) {
      throw Refusal.of(
          file,
          "has both decimal marks: %s in row %s, and %s in row %s. Use one, and no"
              + " thousands separators.",
          Refusal.quote(firstCell),
          firstRow,
          Refusal.quote(cell),
          row);
    }
    certain = certain || mark == usual || !LIKE_THOUSANDS.matcher(cell).matches();
  }

  /** Refuses a file in which every number with a mark could be read either way. */
  public void finish() {
    if (!firstCell.isEmpty() && !certain) {
      throw Refusal.of(
          file,
          "has %s in row %s, where '%s' may mark decimals or thousands. Save it with '%s' for"
              + " decimals, and no thousands separators.",
          Refusal.quote(firstCell),
          firstRow,
          mark,
          usual);
    }
  }
}
