package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.reader.csv.CsvRows.Row;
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

  /** With fewer rows above it, a row could be their sum by design. */
  private static final int FEWEST_SUMMED = 3;

  private final Set<Integer> alwaysSummary;
  private final double[] sums;

  private long summed;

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
  Optional<String> label(Row row) {
    for (int column = 0; column < row.cells().size(); column++) {
      if (isLabel(row.cell(column)) && !alwaysSummary.contains(column)) {
        return Optional.of(row.cell(column));
      }
    }
    return Optional.empty();
  }

  /**
   * Whether each number is the sum of those above it, as far as rounding goes. Ask of every row.
   */
  boolean isSumSoFar(double[] numbers) {
    boolean sum = summed++ >= FEWEST_SUMMED && numbers.length >= 4;
    double size = 0;
    double error = 0;
    for (int i = 0; i < numbers.length; i++) {
      size += Math.abs(numbers[i]);
      error += Math.abs(numbers[i] - sums[i]);
      sums[i] += numbers[i];
    }
    return sum && error < 1e-3 * size;
  }

  private static boolean isLabel(String cell) {
    char last = cell.isEmpty() ? '0' : cell.charAt(cell.length() - 1);
    boolean number = Character.isDigit(last) || last == 'j' || last == 'i' || last == ')';
    return !number && LABEL.matcher(cell).matches();
  }
}
