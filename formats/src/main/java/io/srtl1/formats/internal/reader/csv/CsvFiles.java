package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.ColumnMeaning.Form;
import io.srtl1.formats.internal.ReadRequest.Layout;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.reader.csv.CsvColumns.ValueKind;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.formats.internal.table.Variable.Other;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Reads CSV and TSV: a table, which has no name, and a variable for each other headed column. */
public final class CsvFiles {
  private final Path file;
  private final Hints hints;
  private final CsvColumns columns;
  private final CsvBody body;

  private CsvFiles(Path file, Hints hints) throws IOException {
    this.file = file;
    this.hints = hints;
    CsvSample sample = CsvSample.of(file);
    columns = new CsvColumns(file, sample, hints);
    body = CsvBody.read(file, sample, columns, hints);
  }

  public static DataFile read(Path file, Hints hints) throws IOException {
    return new CsvFiles(file, hints).read();
  }

  private DataFile read() {
    int count = columns.values().length;
    long width =
        columns.kind() == ValueKind.COMPLEX || columns.kind() == ValueKind.REAL ? count : count / 2;
    boolean complex = columns.kind() != ValueKind.REAL;
    Numbers values = form().toComplex(body.values());
    Numbers channels = channelOfRow().orElse(null);
    if (channels != null && complex && width == 1) {
      return widened(LongForm.of(file, channels, body.rows()), values);
    }
    List<Variable> variables = new ArrayList<>();
    if (count > 0) {
      variables.add(new Numeric("", new long[] {body.rows(), width}, complex, false, () -> values));
    }
    for (ColumnName label : columns.labels()) {
      variables.add(
          body.rowWithoutNumber(label)
              .<Variable>map(row -> new Other(label.text(), "not a number in row " + row))
              .orElseGet(() -> vector(label, body.rows(), body.label(label))));
    }
    Layout layout =
        channels != null && body.rows() == hints.channels()
            ? Layout.COLUMNS
            : channels == null && width > 1 && columns.namesChannels() ? Layout.ROWS : null;
    return new DataFile(file, variables, null, true, layout);
  }

  private Form form() {
    if (columns.kind() == ValueKind.COMPLEX && hints.columns() != null) {
      throw Refusal.of(file, "has complex cells, so %s does not apply.", hints.columnsOption());
    } else if (columns.kind() == ValueKind.ASSUMED_PAIRS) {
      return body.pairs().assumeReIm();
    } else if (columns.kind() == ValueKind.PAIRS && hints.columns() != null) {
      return hints.columns().form();
    }
    return columns.polar().map(body.pairs()::polarForm).orElse(Form.RE_IM);
  }

  /** The column that says which channel each row is of, if it does not always say the same. */
  private Optional<Numbers> channelOfRow() {
    return columns.labels().stream()
        .filter(label -> label.isChannelLabel() && body.rowWithoutNumber(label).isEmpty())
        .map(body::label)
        .filter(
            channel ->
                LongStream.range(0, body.rows())
                    .anyMatch(row -> channel.get(row) != channel.get(0)))
        .findFirst();
  }

  private DataFile widened(LongForm form, Numbers values) {
    long[] shape = {form.snapshots(), form.firstRows().length};
    List<Variable> variables = new ArrayList<>();
    variables.add(new Numeric("", shape, true, false, () -> form.samples(values)));
    for (ColumnName label : columns.labels()) {
      Optional<Numbers> agreed = form.labels(body.label(label));
      if (agreed.isEmpty() && label.namesTheSnapshot()) {
        throw Refusal.of(
            file,
            "has a row for each sample, but its channels differ in %s. Sort it by that column, and then by channel.",
            Refusal.quote(label.text()));
      }
      agreed.ifPresent(numbers -> variables.add(vector(label, form.snapshots(), numbers)));
    }
    return new DataFile(file, variables, null, true, Layout.ROWS);
  }

  private static Variable vector(ColumnName label, long length, Numbers numbers) {
    return new Numeric(label.text(), new long[] {length}, false, false, () -> numbers);
  }
}
