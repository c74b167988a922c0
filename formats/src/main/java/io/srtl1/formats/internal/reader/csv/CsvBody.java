package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.CsvNumber;
import io.srtl1.formats.internal.CsvRowReader;
import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.reader.csv.CsvColumns.ValueKind;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The numbers of a text file. All its rows are checked, one at a time, before any is used. */
final class CsvBody {
  /** With fewer rows above it, a row could be their sum by design: two sources, then both. */
  private static final int FEWEST_SUMMED = 3;

  private final Path file;
  private final CsvSample sample;
  private final CsvColumns columns;
  private final int[] valueColumns;
  private final boolean complexCells;
  private final boolean pairCells;
  private final List<ColumnName> labels;
  private final DecimalMarks marks;
  private final SummaryRows summaries;
  private final PairedValues pairs;
  private final Map<ColumnName, Long> rowsWithoutNumber = new HashMap<>();
  private final Tally lost = new Tally();
  private final Tally skipped = new Tally();
  private @Nullable CsvRow footer;
  private long rows;
  private Numbers values = index -> 0;
  private Numbers labelValues = index -> 0;

  private CsvBody(Path file, CsvSample sample, CsvColumns columns, Hints hints) {
    this.file = file;
    this.sample = sample;
    this.columns = columns;
    valueColumns = columns.values();
    complexCells = columns.kind() == ValueKind.COMPLEX;
    pairCells = sample.hasPairCells();
    labels = columns.labels();
    marks = new DecimalMarks(file, sample.separator());
    summaries = new SummaryRows(sample, valueColumns.length * (complexCells ? 2 : 1));
    pairs = new PairedValues(file, hints);
  }

  static CsvBody read(Path file, CsvSample sample, CsvColumns columns, Hints hints)
      throws IOException {
    CsvBody body = new CsvBody(file, sample, columns, hints);
    body.read(hints);
    body.skipped.tell(hints, file + " has rows that are no snapshots, and are left out: ");
    body.lost.tell(hints, file + " has lost readings, which are read as NaN: ");
    return body;
  }

  long rows() {
    return rows;
  }

  /** Row after row, in the order of {@link CsvColumns#values}. */
  Numbers values() {
    return values;
  }

  PairedValues pairs() {
    return pairs;
  }

  Numbers label(ColumnName label) {
    int position = labels.indexOf(label);
    return row -> labelValues.get(row * labels.size() + position);
  }

  Optional<Long> rowWithoutNumber(ColumnName label) {
    return Optional.ofNullable(rowsWithoutNumber.get(label));
  }

  private void read(Hints hints) throws IOException {
    try (CsvRowReader lines = new CsvRowReader(file, sample.separator());
        Scratch valueFile = new Scratch();
        Scratch labelFile = new Scratch()) {
      long lastRow = 0;

      for (CsvRow row = lines.next(); row != null; row = lines.next()) {
        if (holdsData(row)) {
          double[] numbers = numbers(row);
          for (double number : numbers) {
            valueFile.append(number);
          }
          for (ColumnName label : labels) {
            labelFile.append(label(row, label));
          }
          rows++;
          lastRow = row.number();
          summaries.see(numbers);
        }
      }
      dropIfSummary(lastRow, hints);
      marks.finish();
      values = valueFile.numbers(Scratch.DOUBLES);
      labelValues = labelFile.numbers(Scratch.DOUBLES);
    }
  }

  private void dropIfSummary(long lastRow, Hints hints) {
    String summary = summaries.lastRowIs().orElse(null);
    if (summary != null && rows > FEWEST_SUMMED) {
      rows--;
      skipped.add("row %s (the %s of those above)".formatted(lastRow, summary));
    } else if (summary != null) {
      hints
          .notices()
          .accept(
              "%s: row %s is the %s of those above. Remove it if it is no snapshot."
                  .formatted(file, lastRow, summary));
    }
  }

  /** Files that were joined end to end repeat their header. Text may follow the last numbers. */
  private boolean holdsData(CsvRow row) {
    if (row.number() < sample.data().get(0).number()
        || row.isComment()
        || sample.repeatsPreamble(row)) {
      return false;
    }
    Optional<String> summary = summaries.label(row);
    boolean text = summary.isEmpty() && row.isText();
    if (summary.isPresent() || text) {
      footer = text && footer == null ? row : footer;
      skipped.add(
          "row %s (%s)".formatted(row.number(), Refusal.quote(summary.orElse(row.cell(0)))));
      return false;
    } else if (footer != null) {
      throw Refusal.of(
          file,
          "cannot be read: row %s holds %s, which is not a number, and more numbers follow it.",
          footer.number(),
          Refusal.quote(String.join(" ", footer.cells())));
    }
    return true;
  }

  private double[] numbers(CsvRow row) {
    if (row.cells().size() > columns.width()) {
      throw wrongWidth(row);
    }
    double[] numbers = new double[valueColumns.length * (complexCells ? 2 : 1)];
    int next = 0;
    for (int column : valueColumns) {
      CsvNumber cell = cell(row, column);
      numbers[next++] = cell.re();
      if (complexCells) {
        numbers[next++] = cell.im();
      } else if (next % 2 == 0) {
        pairs.see(numbers[next - 2], numbers[next - 1]);
      }
    }
    return numbers;
  }

  private CsvNumber cell(CsvRow row, int column) {
    String text = row.cell(column);
    CsvNumber cell = CsvNumber.parse(text);
    if (column >= row.fields()) {
      throw wrongWidth(row);
    } else if (cell == null && CsvNumber.isLost(text) && columns.kind() != ValueKind.REAL) {
      lost.add("row %s, column %s".formatted(row.number(), column + 1));
      return new CsvNumber(Double.NaN, Double.NaN, false);
    } else if (cell == null
        || (cell.complex() && !complexCells)
        || CsvNumber.isPair(text) != pairCells) {
      throw Refusal.of(
          file,
          "cannot be read: row %s, column %s holds %s, which is not a%s.",
          row.number(),
          column + 1,
          Refusal.quote(text),
          cell == null
              ? " number"
              : complexCells ? " number of the same form as the others" : " real number");
    }
    if (!pairCells) {
      marks.see(text, row.number());
    }
    return cell;
  }

  /** A channel may be named, as rx2 is. */
  private double label(CsvRow row, ColumnName label) {
    String text = row.cell(label.column());
    CsvNumber cell =
        CsvNumber.parse(label.isChannelLabel() ? text.replaceFirst("^[\\p{L}_ ]+", "") : text);
    if (cell == null && (label.isChannelLabel() || !CsvNumber.isLost(text))) {
      rowsWithoutNumber.putIfAbsent(label, row.number());
    }
    return cell == null ? Double.NaN : cell.re();
  }

  private RuntimeException wrongWidth(CsvRow row) {
    CsvRow model = columns.header().cells().isEmpty() ? sample.data().get(0) : columns.header();
    return Refusal.of(
        file,
        "has %s cells in row %s, but %s in row %s.",
        row.cells().size(),
        row.number(),
        columns.width(),
        model.number());
  }

  /** Places in the file, of which one notice names the first few. */
  private static final class Tally {
    private static final int MOST_NAMED = 3;

    private final List<String> named = new ArrayList<>();
    private long count;

    void add(String place) {
      if (count++ < MOST_NAMED) {
        named.add(place);
      }
    }

    void tell(Hints hints, String start) {
      if (count > 0) {
        String more = count > MOST_NAMED ? "; and %s more.".formatted(count - MOST_NAMED) : ".";
        hints.notices().accept(start + String.join("; ", named) + more);
      }
    }
  }
}
