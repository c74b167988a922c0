package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.ComplexVector;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** G w = b, for complex least squares. G is Hermitian, and only its lower triangle is given. */
final class NormalEquations {
  /** A real, symmetric matrix that is added to G. */
  interface Penalty {
    double at(int row, int column);
  }

  private final int size;
  private final double[] lower;
  private final ZMatrixRMaj right;

  NormalEquations(int size) {
    this.size = size;
    lower = new double[2 * size * size];
    right = new ZMatrixRMaj(size, 1);
  }

  void addToMatrix(int row, int column, double re, double im) {
    lower[2 * (row * size + column)] += re;
    lower[2 * (row * size + column) + 1] += im;
  }

  void addToRight(int row, double re, double im) {
    right.data[2 * row] += re;
    right.data[2 * row + 1] += im;
  }

  /** Adds the equation z^T w = t. The first count places, rising, are where z is not zero. */
  void add(ComplexVector z, int[] places, int count, double tRe, double tIm, double weight) {
    double[] zRe = z.re();
    double[] zIm = z.im();
    for (int a = 0; a < count; a++) {
      int row = places[a];
      double re = weight * zRe[row];
      double im = -weight * zIm[row];
      for (int b = 0; b <= a; b++) {
        int column = places[b];
        addToMatrix(
            row, column, re * zRe[column] - im * zIm[column], re * zIm[column] + im * zRe[column]);
      }
      addToRight(row, re * tRe - im * tIm, re * tIm + im * tRe);
    }
  }

  /** The solution, or zeros if rounding leaves the matrix without one. */
  ComplexVector solve(Penalty penalty) {
    ComplexVector w = new ComplexVector(size);
    ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double re = lower[2 * (row * size + column)] + penalty.at(row, column);
        double im = row == column ? 0 : lower[2 * (row * size + column) + 1];
        matrix.set(row, column, re, im);
        matrix.set(column, row, re, -im);
      }
    }
    LinearSolverDense<ZMatrixRMaj> solver = LinearSolverFactory_ZDRM.chol(size);
    if (size > 0 && solver.setA(matrix)) {
      ZMatrixRMaj solution = new ZMatrixRMaj(size, 1);
      solver.solve(right, solution);
      for (int row = 0; row < size; row++) {
        w.set(row, solution.getReal(row, 0), solution.getImag(row, 0));
      }
    }
    return w;
  }

  /** Holds the last unknown at this value, by moving its terms to the right side. */
  void holdLast(double re, double im) {
    int last = size - 1;
    for (int row = 0; row < last; row++) {
      int at = 2 * (last * size + row);
      addToRight(row, -lower[at] * re - lower[at + 1] * im, lower[at + 1] * re - lower[at] * im);
      lower[at] = 0;
      lower[at + 1] = 0;
    }
    lower[2 * (last * size + last)] = 1;
    right.set(last, 0, re, im);
  }

  /** The sum of squares at w less that at 0: w^H G w - 2 Re(w^H b). */
  double loss(ComplexVector w) {
    double sum = 0;
    for (int row = 0; row < size; row++) {
      double re = -right.getReal(row, 0);
      double im = -right.getImag(row, 0);
      for (int column = 0; column < row; column++) {
        int at = 2 * (row * size + column);
        re += lower[at] * w.re()[column] - lower[at + 1] * w.im()[column];
        im += lower[at] * w.im()[column] + lower[at + 1] * w.re()[column];
      }
      sum += 2 * (w.re()[row] * re + w.im()[row] * im);
      sum += lower[2 * (row * size + row)] * w.power(row);
    }
    return sum;
  }
}
