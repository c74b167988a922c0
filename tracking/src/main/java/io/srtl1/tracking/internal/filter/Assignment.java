package io.srtl1.tracking.internal.filter;

import java.util.Arrays;

/** The linear assignment problem, by shortest augmenting paths (the Hungarian method). */
final class Assignment {
  static final int NONE = -1;

  private final double[][] gains;
  private final int columns;
  private final double[] rowPrice;
  private final double[] columnPrice;
  private final int[] rowOf;

  private Assignment(double[][] gains, int columns) {
    this.gains = gains;
    this.columns = columns;
    // One spare column for each row, at no gain, lets any row go without.
    rowPrice = new double[gains.length];
    columnPrice = new double[columns + gains.length];
    rowOf = new int[columnPrice.length];
    Arrays.fill(rowOf, NONE);
  }

  /** For each column its row, or NONE, such that the sum of the gains is greatest. */
  static int[] best(double[][] gains, int columns) {
    Assignment problem = new Assignment(gains, columns);
    for (int row = 0; row < gains.length; row++) {
      problem.add(row);
    }
    int[] rows = Arrays.copyOf(problem.rowOf, columns);
    for (int column = 0; column < columns; column++) {
      if (rows[column] != NONE && !(gains[rows[column]][column] > 0)) {
        rows[column] = NONE;
      }
    }
    return rows;
  }

  private void add(int newRow) {
    double[] slack = new double[rowOf.length];
    int[] before = new int[rowOf.length];
    boolean[] reached = new boolean[rowOf.length];
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
    int last = NONE;
    for (int row = newRow; row != NONE; row = rowOf[last]) {
      int nearest = NONE;
      for (int column = 0; column < rowOf.length; column++) {
        if (!reached[column]) {
          double reduced = cost(row, column) - rowPrice[row] - columnPrice[column];
          if (reduced < slack[column]) {
            slack[column] = reduced;
            before[column] = last;
          }
          nearest = nearest == NONE || slack[column] < slack[nearest] ? column : nearest;
        }
      }
      reprice(newRow, slack[nearest], slack, reached);
      reached[nearest] = true;
      last = nearest;
    }
    for (int column = last; column != NONE; column = before[column]) {
      rowOf[column] = before[column] == NONE ? newRow : rowOf[before[column]];
    }
  }

  private void reprice(int newRow, double step, double[] slack, boolean[] reached) {
    rowPrice[newRow] += step;
    for (int column = 0; column < rowOf.length; column++) {
      if (reached[column]) {
        rowPrice[rowOf[column]] += step;
        columnPrice[column] -= step;
      } else {
        slack[column] -= step;
      }
    }
  }

  private double cost(int row, int column) {
    return column < columns && gains[row][column] > 0 ? -gains[row][column] : 0;
  }
}
