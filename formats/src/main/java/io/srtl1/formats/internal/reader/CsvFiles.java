package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.CsvRows.Row;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import io.srtl1.formats.internal.table.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV. The whole file is checked, a row at a time, before any of it is used. */
final class CsvFiles {
  private final Path file;
  private final CsvSample sample;
  private final CsvColumns columns;
  private final DecimalMarks marks;
  private @Nullable Row firstWithoutAngle;

  private CsvFiles(Path file) throws IOException {
    this.file = file;
    sample = CsvSample.of(file);
    columns = CsvColumns.of(sample, file);
    marks = new DecimalMarks(file, sample.separator());
  }

  /** The table, which has no name, and the column of angles if there is one. */
  static List<Variable> read(Path file) throws IOException {
    return new CsvFiles(file).read();
  }

  private List<Variable> read() throws IOException {
    try (CsvRows rows = new CsvRows(file, sample.separator());
        Scratch values = new Scratch();
        Scratch angles = new Scratch()) {
      long count = 0;
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (holdsData(row)) {
          copy(row, values, angles);
          count++;
        }
      }
      marks.finish();
      return variables(count, values.numbers(Scratch.DOUBLES), angles.numbers(Scratch.DOUBLES));
    }
  }

  /** Files that were joined end to end repeat their header. */
  private boolean holdsData(Row row) {
    return row.number() >= sample.data().get(0).number()
        && !row.isComment()
        && !row.cells().equals(columns.header().cells());
  }

  private void copy(Row row, Scratch values, Scratch angles) throws IOException {
    if (row.cells().size() > columns.width()) {
      throw wrongWidth(row);
    }
    for (int column : columns.values()) {
      Cell cell = cell(row, column, columns.complexCells());
      values.append(cell.re());
      if (columns.complexCells()) {
        values.append(cell.im());
      }
    }
    if (columns.angle() >= 0) {
      Cell angle = Cell.parse(row.cell(columns.angle()));
      if (angle != null) {
        angles.append(angle.re());
      } else if (firstWithoutAngle == null) {
        firstWithoutAngle = row;
      }
    }
  }

  private Cell cell(Row row, int column, boolean mayBeComplex) {
    String text = row.cell(column);
    Cell cell = Cell.parse(text);
    if (column >= row.cells().size()) {
      throw wrongWidth(row);
    } else if (cell == null || (cell.complex() && !mayBeComplex)) {
      String fault =
          text.isEmpty()
              ? "is empty; write NaN for a missing sample"
              : "holds %s, which is not a%s number"
                  .formatted(Refusal.quote(text), cell == null ? "" : " real");
      throw Refusal.of(
          file, "cannot be read: row %s, column %s %s.", row.number(), column + 1, fault);
    }
    marks.see(text, row.number());
    return cell;
  }

  private RuntimeException wrongWidth(Row row) {
    Row model = columns.header().cells().isEmpty() ? sample.data().get(0) : columns.header();
    return Refusal.of(
        file,
        "has %s cells in row %s, but %s in row %s.",
        row.cells().size(),
        row.number(),
        columns.width(),
        model.number());
  }

  private List<Variable> variables(long rows, Numbers values, Numbers angles) {
    int count = columns.values().length;
    boolean paired = !columns.complexCells() && count % 2 == 0;
    long[] shape = {rows, paired ? count / 2 : count};
    List<Variable> variables = new ArrayList<>();
    if (count > 0) {
      variables.add(
          new Variable.Numeric("", shape, paired || columns.complexCells(), false, () -> values));
    }
    if (columns.angle() >= 0) {
      String name = columns.header().cell(columns.angle());
      variables.add(
          firstWithoutAngle == null
              ? new Variable.Numeric(name, new long[] {rows}, false, false, () -> angles)
              : new Variable.Other(name, "not a number in row " + firstWithoutAngle.number()));
    }
    return variables;
  }
}
