package io.srtl1.formats.internal.reader.csv;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.CsvNumber;
import io.srtl1.formats.internal.CsvRowReader;
import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The start of a text file, split at the separator that finds the most numbers in it.
 *
 * @param preamble titles, comments and the header
 * @param data the first rows of numbers; there is at least one
 */
public record CsvSample(char separator, List<CsvRow> preamble, List<CsvRow> data) {
  /** In a tie the first wins. A comma may be a decimal mark between the ones before it. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  private static final int ROWS = 50;
  private static final int CHARACTERS = 1 << 18;

  public static CsvSample of(Path file) throws IOException {
    CsvSample best = null;
    InvalidInputException failure = null;
    for (char separator : SEPARATORS) {
      CsvSample sample = new CsvSample(separator, new ArrayList<>(), new ArrayList<>());
      try (CsvRowReader rows = new CsvRowReader(file, separator)) {
        sample.fill(rows);
      } catch (InvalidInputException e) {
        failure = e; // With the wrong separator, a whole row is one cell that may be too long.
      }
      if (!sample.data.isEmpty() && (best == null || sample.score() > best.score())) {
        best = sample;
      }
    }
    if (best == null) {
      throw failure == null ? noNumbers(file) : failure;
    }
    best.moveNumbersAboveTheHeader();
    if (best.startsWithColumnNumbers()) {
      best.preamble.add(best.data.remove(0));
    }
    return best;
  }

  /** Names the first cell that is meant as a number and is not one, if there is such a cell. */
  private static InvalidInputException noNumbers(Path file) throws IOException {
    try (CsvRowReader rows = new CsvRowReader(file, ' ')) {
      CsvRow row = rows.next();
      if (row != null && row.cell(0).matches("[{\\[].*")) {
        return Refusal.of(
            file, "is JSON or a printed list, not a table; save its numbers as CSV or .npy.");
      }
      for (; row != null && row.number() <= ROWS; row = rows.next()) {
        Optional<String> bad =
            row.isComment()
                ? Optional.empty()
                : row.cells().stream()
                    .flatMap(cell -> Arrays.stream(cell.split("[,;|\t]")))
                    .filter(cell -> cell.matches("[-+(.]*\\d.*") && CsvNumber.parse(cell) == null)
                    .findFirst();
        if (bad.isPresent()) {
          return Refusal.of(
              file,
              "cannot be read: row %s holds %s, which is not a number.",
              row.number(),
              Refusal.quote(bad.get()));
        }
      }
    }
    return Refusal.of(
        file,
        "is text with no rows of numbers. Snapshots and manifolds are read from .npy, .npz, MAT, HDF5, SigMF, CSV and TSV.");
  }

  boolean hasNumbers(int column) {
    return numbersIn(column).findAny().isPresent();
  }

  boolean isComplex(int column) {
    return numbersIn(column).anyMatch(CsvNumber::complex);
  }

  /** Whether the first row has cells of the form (re,im). Then all must. */
  boolean hasPairCells() {
    return data.get(0).cells().stream().anyMatch(CsvNumber::isPair);
  }

  /** The most cells that a row of data has, with the empty ones at its end. */
  int widest() {
    return data.stream().mapToInt(CsvRow::fields).max().orElseThrow();
  }

  public boolean repeatsPreamble(CsvRow row) {
    return preamble.stream().anyMatch(above -> above.cells().equals(row.cells()));
  }

  /** An instrument may list its settings above the header, in short rows that look like data. */
  private void moveNumbersAboveTheHeader() {
    for (int i = 1; i < data.size() - 1; i++) {
      CsvRow row = data.get(i);
      List<CsvRow> above = data.subList(0, i);
      if (row.isText()
          && above.stream().allMatch(other -> other.cells().size() < row.cells().size())
          && NamedPairs.areIn(row)) {
        while (data.size() > 1 && (data.get(0).number() <= row.number() || !data.get(0).isData())) {
          preamble.add(data.remove(0));
        }
        return;
      }
    }
  }

  private Stream<CsvNumber> numbersIn(int column) {
    return data.stream()
        .filter(row -> !row.isText())
        .map(row -> CsvNumber.parse(row.cell(column)))
        .filter(Objects::nonNull);
  }

  boolean isBlank(int column) {
    return data.stream().allMatch(row -> row.cell(column).isEmpty());
  }

  private void fill(CsvRowReader rows) {
    int room = CHARACTERS;
    for (CsvRow row = rows.next(); row != null; row = rows.next()) {
      if (data.isEmpty() && !row.isData() && !isDataUnderAHeader(row)) {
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

  /** A row with more words than numbers is data too, if it or the row above shows samples. */
  private boolean isDataUnderAHeader(CsvRow row) {
    CsvRow above = preamble.isEmpty() ? row : preamble.get(preamble.size() - 1);
    List<CsvNumber> numbers =
        row.cells().stream().map(CsvNumber::parse).filter(Objects::nonNull).toList();
    boolean complex = numbers.stream().anyMatch(CsvNumber::complex);
    return !numbers.isEmpty()
        && !row.isText()
        && !row.isComment()
        && above.cells().size() == row.cells().size()
        && ((complex && separator != ' ') || (above.isText() && NamedPairs.areIn(above)));
  }

  private int score() {
    return data.stream().mapToInt(row -> Math.max(0, row.score())).sum();
  }

  /** pandas heads unnamed columns 0, 1, 2..., after its index and any named ones. */
  private boolean startsWithColumnNumbers() {
    CsvRow first = data.get(0);
    int named =
        (int) first.cells().stream().takeWhile(cell -> CsvNumber.parse(cell) == null).count();
    int from =
        named > 0 && !first.cell(named - 1).isEmpty() && first.cell(named).equals("1") ? 1 : 0;
    return data.size() > 1
        && first.cells().size() > Math.max(1, named)
        && IntStream.range(named, first.cells().size())
            .allMatch(column -> first.cell(column).equals(Integer.toString(column - named + from)))
        && (named > 0 || !data.get(1).cells().stream().allMatch(cell -> cell.matches("-?\\d+")));
  }
}
