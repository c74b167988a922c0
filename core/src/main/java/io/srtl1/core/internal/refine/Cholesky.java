package io.srtl1.core.internal.refine;

import java.util.Arrays;

/**
 * H = L L^T for a small matrix whose size changes from step to step. Unlike EJML's it allocates
 * nothing, offers each triangular solve alone, and lifts a pivot that rounding has spoiled.
 */
final class Cholesky {
  private final double[][] rows;
  private final double[] reciprocals;
  private int size;

  Cholesky(int capacity) {
    rows = new double[capacity][capacity];
    reciprocals = new double[capacity];
  }

  /** Row i of H, to be filled up to its diagonal. */
  double[] row(int i) {
    return rows[i];
  }

  /** Factors the top left corner in place. No pivot is taken as less than a share of H(i, i). */
  void factor(int size, double leastShare) {
    this.size = size;
    for (int j = 0; j < size; j++) {
      double[] pivot = rows[j];
      double reciprocal =
          1 / Math.sqrt(Math.max(pivot[j] - dot(pivot, pivot, j), leastShare * pivot[j]));
      reciprocals[j] = reciprocal;
      for (int i = j + 1; i < size; i++) {
        rows[i][j] = (rows[i][j] - dot(rows[i], pivot, j)) * reciprocal;
      }
    }
  }

  /** v = L^-1 v. */
  void forward(double[] v) {
    for (int i = 0; i < size; i++) {
      v[i] = (v[i] - dot(rows[i], v, i)) * reciprocals[i];
    }
  }

  /** The same for two vectors, which takes little longer than for one. */
  void forward(double[] u, double[] v) {
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double byU = 0;
      double byV = 0;
      for (int j = 0; j < i; j++) {
        byU += row[j] * u[j];
        byV += row[j] * v[j];
      }
      u[i] = (u[i] - byU) * reciprocals[i];
      v[i] = (v[i] - byV) * reciprocals[i];
    }
  }

  /** Column p of L^-1, which starts with p zeros. */
  void inverseColumn(int p, double[] v) {
    Arrays.fill(v, 0, p, 0);
    v[p] = reciprocals[p];
    for (int i = p + 1; i < size; i++) {
      double[] row = rows[i];
      double sum = 0;
      for (int j = p; j < i; j++) {
        sum += row[j] * v[j];
      }
      v[i] = -sum * reciprocals[i];
    }
  }

  /** v = L^-T v. */
  void backward(double[] v) {
    for (int i = size - 1; i >= 0; i--) {
      v[i] *= reciprocals[i];
      for (int j = 0; j < i; j++) {
        v[j] -= rows[i][j] * v[i];
      }
    }
  }

  static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
