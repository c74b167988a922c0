package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;

/** The matrix D, as its columns. It is all that a sparse solver knows of an array. */
public interface Atoms {
  /** M: the rows. */
  int elements();

  /** N: the columns. */
  int size();

  /** Column n, of norm 1. It is shared: do not change it. */
  ComplexVector atom(int n);
}
