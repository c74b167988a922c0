package io.srtl1.formats.internal;

import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.reader.csv.CsvHeader;
import io.srtl1.formats.internal.reader.csv.CsvSample;
import io.srtl1.formats.internal.reader.csv.DecimalMarks;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A text table whose columns are the caller's to name. Its separator and header are found here. */
public final class CsvTable implements Closeable {
  private final Path file;
  private final CsvSample sample;
  private final CsvRow header;
  private final DecimalMarks marks;
  private final CsvRowReader rows;

  /** The header is the last row above the numbers that passes the test, or else the likeliest. */
  public CsvTable(Path file, Predicate<List<String>> isHeader) throws IOException {
    this.file = file;
    sample = CsvSample.of(file);
    header = CsvHeader.passing(sample, isHeader);
    marks = new DecimalMarks(file, sample.separator());
    rows = new CsvRowReader(file, sample.separator());
  }

  /** It has no cells if there is none. */
  public CsvRow header() {
    return header;
  }

  /** Whether it has the complex samples of snapshots, whatever else it has. */
  public boolean holdsSamples() {
    return CsvHeader.namesSamples(header, sample);
  }

  /** The next row under the header, but for comments and repeated headings; or null at the end. */
  public @Nullable CsvRow next() {
    for (CsvRow row = rows.next(); row != null; row = rows.next()) {
      if (row.number() > header.number()
          && !row.isComment()
          && !isAllLost(row)
          && !(sample.repeatsPreamble(row) && row.isText())) {
        return row;
      }
    }
    marks.finish();
    return null;
  }

  /** Such as a row of dashes. */
  private static boolean isAllLost(CsvRow row) {
    return CsvNumber.isLost(row.cell(0)) && row.cells().stream().allMatch(CsvNumber::isLost);
  }

  /** NaN for a cell that is empty or lost. Any other text is refused. */
  public double number(CsvRow row, int column) {
    String cell = row.cell(column);
    CsvNumber number = cell.isEmpty() ? null : CsvNumber.parse(cell);
    if (number != null && !number.complex()) {
      marks.see(cell, row.number());
      return number.re();
    } else if (CsvNumber.isLost(cell)) {
      return Double.NaN;
    }
    throw Refusal.of(
        file,
        "cannot be read: row %s holds %s in column %s, which is not a number.",
        row.number(),
        Refusal.quote(cell),
        column + 1);
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
