package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import java.util.function.DoubleUnaryOperator;

/** A sparse solver's answer, in space that is reused. */
public final class Solution {
  private final ComplexVector x;
  private final int[] support;
  private int supportSize;
  private int iterations;
  private boolean converged;

  public Solution(int atoms) {
    x = new ComplexVector(atoms);
    support = new int[atoms];
  }

  /** The coefficient of each atom. Off the support it is zero, or on its way there. */
  public ComplexVector x() {
    return x;
  }

  public int supportSize() {
    return supportSize;
  }

  /** The column of the i-th active atom. Columns rise. */
  public int support(int i) {
    return support[i];
  }

  public int iterations() {
    return iterations;
  }

  public boolean converged() {
    return converged;
  }

  /** The answer to a snapshot of zeros. */
  public void clear() {
    x.clear();
    supportSize = 0;
    finish(0, true);
  }

  /** The sum over the support of a function of |x|. */
  double sum(DoubleUnaryOperator term) {
    double sum = 0;
    for (int i = 0; i < supportSize; i++) {
      sum += term.applyAsDouble(x.abs(support[i]));
    }
    return sum;
  }

  /** Atoms must be added by rising column. */
  void addToSupport(int n) {
    support[supportSize++] = n;
  }

  void finish(int iterations, boolean converged) {
    this.iterations = iterations;
    this.converged = converged;
  }
}
