package io.srtl1.formats.internal.table;

/** A complex matrix, as a view of stored numbers. The steps lead from one entry to the next. */
public record Table(
    long rows, long columns, Numbers numbers, long rowStep, long columnStep, long imaginaryStep) {

  public double re(long row, long column) {
    return numbers.get(row * rowStep + column * columnStep);
  }

  public double im(long row, long column) {
    return numbers.get(row * rowStep + column * columnStep + imaginaryStep);
  }

  public Table transposed() {
    return new Table(columns, rows, numbers, columnStep, rowStep, imaginaryStep);
  }
}
