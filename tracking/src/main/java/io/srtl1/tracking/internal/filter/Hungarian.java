package io.srtl1.tracking.internal.filter;

import java.util.Arrays;

/** The linear assignment problem, by shortest augmenting paths (the Hungarian method). */
final class Hungarian {
  static final int NONE = -1;

  private final double[][] gains;
  private final int columns;
  private final double[] rowPrice;
  private final double[] columnPrice;
  private final int[] rowOf;
  private final double[] slack;
  private final int[] before;
  private final boolean[] reached;

  /** The columns in play. Each row brings a spare one, at no gain, so that it can go without. */
  private int width;

  private Hungarian(double[][] gains, int columns) {
    this.gains = gains;
    this.columns = columns;
    rowPrice = new double[gains.length];
    columnPrice = new double[columns + gains.length];
    rowOf = new int[columnPrice.length];
    Arrays.fill(rowOf, NONE);
    slack = new double[rowOf.length];
    before = new int[rowOf.length];
    reached = new boolean[rowOf.length];
    width = columns;
  }

  /** For each column its row, or NONE, such that the sum of the gains is greatest. */
  static int[] best(double[][] gains, int columns) {
    Hungarian problem = new Hungarian(gains, columns);
    for (int row = 0; row < gains.length; row++) {
      if (hasGain(gains[row])) {
        problem.add(row);
      }
    }
    int[] rows = Arrays.copyOf(problem.rowOf, columns);
    for (int column = 0; column < columns; column++) {
      if (rows[column] != NONE && !(gains[rows[column]][column] > 0)) {
        rows[column] = NONE;
      }
    }
    return rows;
  }

  private static boolean hasGain(double[] row) {
    for (double gain : row) {
      if (gain > 0) {
        return true;
      }
    }
    return false;
  }

  private void add(int newRow) {
    width++;
    Arrays.fill(reached, 0, width, false);
    Arrays.fill(slack, 0, width, Double.POSITIVE_INFINITY);
    int last = NONE;
    for (int row = newRow; row != NONE; row = rowOf[last]) {
      int nearest = NONE;
      for (int column = 0; column < width; column++) {
        if (!reached[column]) {
          double reduced = cost(row, column) - rowPrice[row] - columnPrice[column];
          if (reduced < slack[column]) {
            slack[column] = reduced;
            before[column] = last;
          }
          nearest = nearest == NONE || slack[column] < slack[nearest] ? column : nearest;
        }
      }
      reprice(newRow, slack[nearest]);
      reached[nearest] = true;
      last = nearest;
    }
    for (int column = last; column != NONE; column = before[column]) {
      rowOf[column] = before[column] == NONE ? newRow : rowOf[before[column]];
    }
  }

  private void reprice(int newRow, double step) {
    rowPrice[newRow] += step;
    for (int column = 0; column < width; column++) {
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
