package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the totals and means that a spreadsheet adds from the snapshots. */
final class SummaryRows {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(.* )?(sub)?totals?:?|.+ (average|mean)|(total|sum of|average of|mean of) .*|(sum|mean|average|avg"
              + "|median|std|std?\\.? ?dev\\w*|standard deviation|variance|min|minimum|max|maximum|count|[257][05]%"
              + "|summe|gesamt\\w*|mittelwert|somme|moyenne)[.:]?");

  private final Set<Integer> alwaysSummary;

  /** Of all rows but the last. */
  private final double[] sums;

  private double[] last = {};
  private double change;
  private long rows;

  /** A column that says "mean" in every row marks none of them. */
  SummaryRows(CsvSample sample, int numbersInARow) {
    alwaysSummary =
        IntStream.range(0, sample.data().get(0).cells().size())
            .filter(column -> sample.data().stream().allMatch(row -> isLabel(row.cell(column))))
            .boxed()
            .collect(Collectors.toSet());
    sums = new double[numbersInARow];
  }

  /** The cell that calls this row a summary. */
  Optional<String> label(CsvRow row) {
    for (int column = 0; column < row.cells().size(); column++) {
      if (isLabel(row.cell(column)) && !alwaysSummary.contains(column)) {
        return Optional.of(row.cell(column));
      }
    }
    return Optional.empty();
  }

  /** Takes in each row that has no label. */
  void see(double[] numbers) {
    for (int i = 0; rows > 0 && i < sums.length; i++) {
      sums[i] += last[i];
      change += Math.abs(numbers[i] - last[i]);
    }
    last = numbers;
    rows++;
  }

  /** "total" or "mean", if the last row is that of the others as far as rounding goes. */
  Optional<String> lastRowIs() {
    if (rows < 3 || sums.length < 4) {
      return Optional.empty();
    }
    double tolerance = 1e-3 * Arrays.stream(last).map(Math::abs).sum();
    // Rows that hardly change are all near their mean.
    double meanTolerance = Math.min(tolerance, 0.01 * change / (double) rows);
    return error(1) < tolerance
        ? Optional.of("total")
        : Optional.of("mean").filter(word -> error(rows - 1) < meanTolerance);
  }

  private double error(long divisor) {
    return IntStream.range(0, sums.length)
        .mapToDouble(i -> Math.abs(last[i] - sums[i] / (double) divisor))
        .sum();
  }

  private static boolean isLabel(String cell) {
    char last = cell.isEmpty() ? '0' : cell.charAt(cell.length() - 1);
    boolean number = Character.isDigit(last) || last == 'j' || last == 'i' || last == ')';
    return !number && LABEL.matcher(cell).matches();
  }
}
