package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;

/** Finds a sparse x for which D x is near y. It holds one thread's scratch space. */
public interface SparseSolver {
  /** Overwrites the solution, and allocates nothing. */
  void solve(ComplexVector y, Solution solution);

  /** How the last call ended, given the solution that it left. */
  Convergence convergence(Solution solution);
}
