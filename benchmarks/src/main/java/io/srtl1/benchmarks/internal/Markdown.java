package io.srtl1.benchmarks.internal;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;

/** Prints tables in Markdown. */
final class Markdown {
  static final String ABSENT = "-";

  private Markdown() {}

  static void start(String title, String... columns) {
    startPlain(
        "%s. Medians of %d rounds; a ratio has its range.".formatted(title, Rounds.COUNT), columns);
  }

  static void startPlain(String title, String... columns) {
    System.out.printf("%n%s%n%n", title);
    row((Object[]) columns);
    System.out.println("|" + "---|".repeat(columns.length));
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? figure(number) : cell.toString())
            .collect(joining(" | ", "| ", " |")));
  }

  /** About three digits. */
  static String figure(double value) {
    String format = value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : value >= 0.1 ? "%.2f" : "%.3f";
    return Double.isNaN(value) ? ABSENT : String.format(Locale.ROOT, format, value);
  }
}
