package io.srtl1.formats.internal.reader;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.CsvRows.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The start of a text file, split at the separator that finds the most numbers in it.
 *
 * @param preamble titles, comments and the header
 * @param data the first rows of numbers; there is at least one
 */
record CsvSample(char separator, List<Row> preamble, List<Row> data) {
  /** In a tie the first wins. A comma may be a decimal mark between the ones before it. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  private static final int ROWS = 50;
  private static final int CHARACTERS = 1 << 18;

  static CsvSample of(Path file) throws IOException {
    CsvSample best = null;
    InvalidInputException failure =
        Refusal.of(
            file,
            "has no rows of numbers. Snapshots and manifolds are read from .npy, .npz, MAT, HDF5,"
                + " SigMF, CSV and TSV.");
    for (char separator : SEPARATORS) {
      CsvSample sample = new CsvSample(separator, new ArrayList<>(), new ArrayList<>());
      try (CsvRows rows = new CsvRows(file, separator)) {
        sample.fill(rows);
      } catch (InvalidInputException e) {
        failure = e; // With the wrong separator, a whole row is one cell that may be too long.
      }
      if (!sample.data.isEmpty() && (best == null || sample.score() > best.score())) {
        best = sample;
      }
    }
    if (best == null) {
      throw failure;
    }
    if (best.startsWithColumnNumbers()) {
      best.preamble.add(best.data.remove(0));
    }
    return best;
  }

  /** The cells of this column that are numbers. */
  Stream<Cell> numbersIn(int column) {
    return data.stream().map(row -> Cell.parse(row.cell(column))).filter(Objects::nonNull);
  }

  boolean isBlank(int column) {
    return data.stream().allMatch(row -> row.cell(column).isEmpty());
  }

  private void fill(CsvRows rows) {
    int room = CHARACTERS;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (data.isEmpty() && !row.isData()) {
        preamble.add(row);
      } else if (!row.isComment()) {
        data.add(row);
      }
      room -= row.cells().stream().mapToInt(cell -> cell.length() + 1).sum();
      if (data.size() == ROWS || (room < 0 && data.size() != 1)) {
        return;
      }
    }
  }

  private int score() {
    return data.stream().mapToInt(row -> Math.max(0, row.score())).sum();
  }

  /** pandas heads unnamed columns 0, 1, 2..., after an empty cell if it writes its index. */
  private boolean startsWithColumnNumbers() {
    Row first = data.get(0);
    int index = first.cell(0).isEmpty() ? 1 : 0;
    return data.size() > 1
        && first.cells().size() > 1
        && IntStream.range(index, first.cells().size())
            .allMatch(column -> first.cell(column).equals(Integer.toString(column - index)))
        && (index == 1 || !data.get(1).cells().stream().allMatch(cell -> cell.matches("-?\\d+")));
  }
}
